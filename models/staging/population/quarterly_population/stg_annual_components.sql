select
    year,
    area_code,
    sex,
    age,
    births,
    deaths,
    internal_in,
    internal_out,
    international_in,
    international_out,
    other_change,
    source_file,
    source_line
from {{ source('inputs', 'annual_components') }}
