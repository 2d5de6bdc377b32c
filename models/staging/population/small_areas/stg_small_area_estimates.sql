select
    year,
    area_code,
    area_name,
    parent_code,
    coalesce(sex, 'persons') as sex,
    age,
    population,
    source_file,
    source_line
from {{ source('inputs', 'small_area_estimates') }}
