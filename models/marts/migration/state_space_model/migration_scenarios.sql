select
    scenario,
    is_published,
    period_type,
    period_end,
    direction,
    nationality,
    estimate,
    lower_95,
    upper_95,
    estimate
    - max(estimate) filter (where is_published) over (partition by period_type, period_end, direction, nationality)
        as difference_from_published,
    status,
    {{ data_origin() }} as data_origin
from {{ ref('int_ssm_periods') }}
