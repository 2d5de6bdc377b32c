select
    month,
    direction,
    nationality,
    estimate,
    standard_error,
    source_file,
    source_line
from {{ source('inputs', 'ips_monthly') }}
