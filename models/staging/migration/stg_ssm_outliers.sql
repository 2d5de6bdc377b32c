select
    scenario,
    direction,
    nationality,
    first_month,
    last_month,
    source_file,
    source_line
from {{ source('inputs', 'ssm_outliers') }}
