select
    period_end,
    max(estimate) filter (where measure = 'employed') as employed,
    max(estimate) filter (where measure = 'unemployed') as unemployed,
    max(estimate) filter (where measure = 'inactive') as inactive
from labour_market_estimates
where area_code = 'all' and country_of_birth = 'all' and sex = 'all' and age_group = '16+'
group by period_end
