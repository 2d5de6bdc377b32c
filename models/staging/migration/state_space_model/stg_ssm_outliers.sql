select * replace (coalesce(treatment, 'missing') as treatment)
from {{ source('inputs', 'ssm_outliers') }}
