select
    month,
    direction,
    nationality,
    estimate,
    standard_error,
    'survey' as source
from {{ ref('stg_ips_monthly') }}
where estimate is not null
