select
    month,
    direction,
    indicator,
    count,
    source_file,
    source_line
from {{ source('inputs', 'border_monthly') }}
