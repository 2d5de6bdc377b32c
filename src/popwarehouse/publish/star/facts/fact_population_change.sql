select
    *,
    quarter_end as period_end
from population_components
where is_lowest_area
