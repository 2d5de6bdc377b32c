select
    edition,
    area_code,
    year,
    population,
    source_file,
    source_line
from {{ source('inputs', 'edition_totals') }}
