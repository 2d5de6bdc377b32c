select
    indicator,
    bias_days,
    error_days,
    standard_error_days,
    misfit,
    {{ data_origin() }} as data_origin
from ({{ unless_problem(ref('int_arrival_error_fits')) }})
