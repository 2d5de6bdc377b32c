select
    *,
    if(basis = 'known', 'observed', 'provisional') as status
from labour_population_by_birth
where is_lowest_area and country_of_birth not in ('total', 'non_uk')
