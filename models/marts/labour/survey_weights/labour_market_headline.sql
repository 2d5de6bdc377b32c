select
    period_end,
    measure,
    estimate,
    standard_error,
    previous_estimate,
    revision,
    respondents,
    data_origin
from {{ ref('labour_market_estimates') }}
where age_group = '16-64' and sex = 'all' and area_code = 'all' and country_of_birth = 'all'
