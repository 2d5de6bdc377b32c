{{ config(tags=['census']) }}

select
    year,
    area_code,
    sex,
    age,
    population,
    census_base,
    source_file,
    source_line
from {{ source('inputs', 'mid_year_estimates') }}
