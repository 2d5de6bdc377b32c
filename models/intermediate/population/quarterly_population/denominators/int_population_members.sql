select
    *,
    false as is_group,
    1::double as share
from {{ ref('int_population_rollup') }}
union all by name
-- An area that is listed twice, as itself and within its county, is in the group once.
select
    part_code,
    group_code as area_code,
    min(min(group_name)) over (partition by group_code) as area_name,
    false as is_lowest_area,
    count(*) over (partition by group_code) as parts,
    true as is_group,
    max(share) as share
from {{ ref('int_area_groups') }}
where has_figures and group_code not in (select areas.area_code from {{ ref('int_population_rollup') }} as areas)
group by group_code, part_code
