select
    area_code,
    sheet_areas.area_name,
    period_end,
    status,
    population,
    median_age,
    old_age_dependency_ratio,
    dependency_ratio,
    growth_rate,
    sheet_areas.level,
    is_suppressed
from population_indicators
inner join sheet_areas using (area_code)
where is_mine and period_end = (select latest_mid_year from sheet_dates)
order by area_code
