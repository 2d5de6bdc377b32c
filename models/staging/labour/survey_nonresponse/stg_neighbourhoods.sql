select
    neighbourhood_code,
    characteristic,
    value,
    source_file,
    source_line
from {{ source('inputs', 'neighbourhoods') }}
