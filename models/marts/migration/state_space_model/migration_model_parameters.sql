select
    scenario,
    direction,
    position,
    kind,
    series,
    estimate,
    standard_error,
    basis,
    {{ data_origin() }} as data_origin
from {{ ref('int_ssm_fits') }}
