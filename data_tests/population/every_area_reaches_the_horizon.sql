select estimates.area_code
from {{ ref('int_mid_year_estimates') }} as estimates
cross join {{ ref('int_population_horizon') }} as horizon
anti join {{ ref('population_estimates') }} as published
    on estimates.area_code = published.area_code and horizon.estimate_to = published.quarter_end
group by estimates.area_code, horizon.estimate_to
having {{ mid_year('max(estimates.year)') }} <= horizon.estimate_to
