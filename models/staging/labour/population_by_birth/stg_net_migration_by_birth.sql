select * replace (last_day(period_end) as period_end)
from {{ source('inputs', 'net_migration_by_birth') }}
