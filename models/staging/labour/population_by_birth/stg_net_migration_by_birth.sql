select
    last_day(period_end) as period_end,
    area_code,
    country_of_birth,
    net_migration,
    source_file,
    source_line
from {{ source('inputs', 'net_migration_by_birth') }}
