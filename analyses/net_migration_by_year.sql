-- Net migration in years to June, with its interval.
select
    period_end,
    nationality,
    estimate,
    lower_95,
    upper_95,
    status
from {{ ref('migration_estimates') }}
where period_type = 'year' and month(period_end) = 6 and direction = 'net'
order by period_end, nationality
