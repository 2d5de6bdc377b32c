select
    period_end,
    area_code,
    country_of_birth,
    population,
    if(basis = 'known', 'observed', 'provisional') as status,
    is_suppressed
from labour_population_by_birth
where is_lowest_area and country_of_birth not in ('total', 'non_uk')
