select
    cast(period_end as date) as period_end,
    cast(characteristic as varchar) as characteristic,
    coefficient,
    standard_error
from ({{ unless_problem(ref('int_lfs_response_fit')) }})
