select
    *,
    quarter_end as period_end
from population_estimates
where is_lowest_area
