select
    geography,
    group_code,
    group_name,
    area_code,
    share,
    is_approximate
from {{ ref('int_small_area_members') }}
where has_figures
qualify from_year = max(from_year) over (partition by group_code)
