select
    scenario,
    direction,
    nationality,
    indicator,
    first_month,
    last_month,
    coalesce(treatment, 'missing') as treatment,
    source_file,
    source_line
from {{ source('inputs', 'ssm_outliers') }}
