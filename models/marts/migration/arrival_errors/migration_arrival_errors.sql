with fits as (
    {{ unless_problem(ref('int_arrival_error_fits')) }}
)

select
    indicator,
    bias_days,
    error_days,
    standard_error_days,
    misfit,
    {{ data_origin() }} as data_origin
from fits
