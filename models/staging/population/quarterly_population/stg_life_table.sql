{{ config(tags=['census']) }}

select
    year,
    sex,
    age,
    mortality_rate,
    source_file,
    source_line
from {{ source('inputs', 'life_table') }}
