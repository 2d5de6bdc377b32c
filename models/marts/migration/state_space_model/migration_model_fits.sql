select
    scenario,
    direction,
    count(problem) = 0 as has_converged,
    count(position) as parameters,
    max(log_likelihood) as log_likelihood,
    cast(max(iterations) as bigint) as iterations,
    max(largest_gradient) as largest_gradient,
    max(problem) as problem,
    {{ data_origin() }} as data_origin
from {{ ref('int_ssm_fit_attempts') }}
group by scenario, direction
