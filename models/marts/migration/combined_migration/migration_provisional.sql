select
    month,
    direction,
    nationality,
    cast(max(draws.open_cases) as double) as open_cases,
    cast(max(draws.by_rule) as double) as by_rule,
    max(draws.by_model) filter (where draws.draw = 0) as by_model,
    max(draws.by_rule + draws.by_model) filter (where draws.draw = 0) as estimate,
    {{ interval_95('draws.by_rule + draws.by_model') }},
    max(ratio.estimate) as ratio_estimate,
    {{ data_origin() }} as data_origin
from {{ ref('int_provisional_draws') }} as draws
inner join {{ ref('int_migration_months') }} as ratio using (nationality, direction, month)
group by month, direction, nationality
