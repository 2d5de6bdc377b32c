select
    period_end,
    whole_sum(population) as population
from labour_population_by_birth
inner join areas using (area_code)
where country_of_birth = 'total' and areas.level = 0
group by period_end
