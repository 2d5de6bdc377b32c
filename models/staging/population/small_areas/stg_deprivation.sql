select
    area_code,
    rank,
    decile,
    source_file,
    source_line
from {{ source('inputs', 'deprivation') }}
