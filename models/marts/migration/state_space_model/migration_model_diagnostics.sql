select
    scenario,
    direction,
    series,
    test,
    statistic,
    p_value,
    significant_lags,
    residuals,
    {{ data_origin() }} as data_origin
from {{ ref('int_ssm_diagnostics') }}
