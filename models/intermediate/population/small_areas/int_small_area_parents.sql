select
    area_code,
    arg_max(parent_code, year) as parent_code
from {{ ref('int_small_area_sources') }}
where parent_code is not null
group by area_code
