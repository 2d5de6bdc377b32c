select
    {{ month_of('period_end') }} as month,
    direction,
    nationality,
    estimate,
    lower_95,
    upper_95,
    survey_estimate,
    status,
    is_in_shock,
    scenario,
    '{{ setting("ssm_intervals") }}' as interval_method,
    {{ data_origin() }} as data_origin
from {{ ref('int_ssm_periods') }}
where is_published and period_type = 'month'
