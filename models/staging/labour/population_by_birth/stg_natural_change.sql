select
    last_day(period_end) as period_end,
    area_code,
    natural_change,
    source_file,
    source_line
from {{ source('inputs', 'natural_change') }}
