select
    quarter as quarter_end,
    area_code,
    component,
    direction,
    count,
    migrant_switchers,
    case when status = 'provisional' then 'provisional' else 'observed' end as status,
    source_file,
    source_line
from {{ source('inputs', 'migration_flows') }}
