{{ config(tags=base_tags()) }}

select
    census_year,
    sex,
    age_from,
    found,
    first_found,
    continuing_exits,
    first_found_exits,
    immigrants,
    immigrant_exits,
    births,
    birth_exits,
    continuing_lost,
    immigrants_lost,
    births_lost,
    source_file,
    source_line
from {{ source('inputs', 'ls_counts') }}
