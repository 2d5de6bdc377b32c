select
    quarter_end as period_end,
    area_code,
    sex,
    age_group,
    population,
    status,
    is_suppressed
from population_estimates
where is_lowest_area
