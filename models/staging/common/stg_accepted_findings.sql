select
    check_name,
    area_code,
    last_day(period_end) as period_end,
    reason,
    source_file,
    source_line
from {{ source('inputs', 'accepted_findings') }}
