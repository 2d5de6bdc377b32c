select
    geography,
    group_code,
    min(group_name) as group_name,
    part_code as area_code,
    max(share) as share,
    false as is_approximate,
    {{ data_origin() }} as data_origin
from {{ ref('int_area_groups') }}
where has_figures
group by geography, group_code, part_code
union all
select
    *,
    {{ data_origin() }} as data_origin
from {{ ref('int_small_area_groups') }}
