select
    year,
    area_code,
    dwellings,
    source_file,
    source_line
from {{ source('inputs', 'planned_dwellings') }}
