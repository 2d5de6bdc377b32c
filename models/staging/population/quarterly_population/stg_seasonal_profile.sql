select
    series,
    calendar_quarter,
    share,
    source_file,
    source_line
from {{ source('inputs', 'seasonal_profile') }}
