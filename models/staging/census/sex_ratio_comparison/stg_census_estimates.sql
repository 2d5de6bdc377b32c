{{ config(tags=base_tags()) }}

select
    census_year,
    area_code,
    sex,
    age,
    estimated,
    counted,
    source_file,
    source_line
from {{ source('inputs', 'census_estimates') }}
