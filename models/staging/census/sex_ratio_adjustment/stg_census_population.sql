{{ config(tags=base_tags()) }}

select
    census_year,
    sex,
    age_from,
    counted,
    estimated,
    source_file,
    source_line
from {{ source('inputs', 'census_population') }}
