select
    period_end,
    sex,
    age_group,
    area_code,
    country_of_birth,
    measure,
    estimate,
    standard_error,
    previous_estimate,
    estimate - previous_estimate as revision,
    respondents,
    {{ data_origin() }} as data_origin
from {{ ref('int_lfs_estimates') }}
