select
    area_code,
    parent_code,
    area_type,
    year as last_year,
    {{ share_of(stable_sum('list_sum(people)'), 'year, parent_code, area_type') }} as share
from {{ ref('int_small_area_sources') }}
where parent_code is not null
group by year, area_code, parent_code, area_type
qualify year = max(year) over (partition by area_code)
