select
    year,
    area_code,
    population,
    source_file,
    source_line
from {{ source('inputs', 'mid_year_totals') }}
