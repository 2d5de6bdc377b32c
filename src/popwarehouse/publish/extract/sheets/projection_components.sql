select
    scenario,
    year as year_to_june,
    opening_population,
    births,
    deaths,
    net_internal_migration,
    net_international_migration,
    other_change,
    closing_population,
    round(total_fertility_rate, 2) as total_fertility_rate,
    round(female_life_expectancy, 1) as female_life_expectancy,
    round(male_life_expectancy, 1) as male_life_expectancy,
    is_suppressed
from with_bounds('population_projection_components')
where area_code = getvariable('area')
order by scenario <> 'principal', scenario, year
