-- The labour survey's latest activity rates by sex and age, as rows for derived_rates.csv.
select
    'labour_force' as measure,
    sex,
    age_group as age,
    {{ complete_sum("if(measure = 'inactive', 0, estimate)") }} / {{ complete_sum('estimate') }} as rate
from {{ ref('labour_market_estimates') }}
where measure in ('employed', 'unemployed', 'inactive') and sex <> 'all' and age_group not in ('16-64', '16+')
    and period_end = (select max(latest.period_end) from {{ ref('labour_market_estimates') }} as latest)
group by sex, age_group
order by sex, age_group
