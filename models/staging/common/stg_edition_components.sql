select
    edition,
    area_code,
    year,
    births,
    deaths,
    internal_in,
    internal_out,
    international_in,
    international_out,
    other_change,
    source_file,
    source_line
from {{ source('inputs', 'edition_components') }}
