select
    last_day(period_end) as period_end,
    tenure,
    share,
    source_file,
    source_line
from {{ source('inputs', 'tenure_shares') }}
