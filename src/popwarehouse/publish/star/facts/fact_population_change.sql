select
    quarter_end as period_end,
    area_code,
    births,
    deaths,
    net_internal_migration,
    net_international_migration,
    other_change,
    revision,
    status,
    is_suppressed
from population_components
where is_lowest_area
