select * replace (last_day(period_end) as period_end)
from {{ source('inputs', 'accepted_findings') }}
