select
    period_end,
    whole_sum(population) as population
from labour_population_by_birth
semi join whole_areas using (area_code)
where country_of_birth = 'total'
group by period_end
