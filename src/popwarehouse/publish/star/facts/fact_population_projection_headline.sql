-- Only the user's own areas are projected, whatever the release's scope.
with totals as (
    select distinct on (scenario, year, area_code) * from population_projection_bands
    where sex = 'persons' and age_from = 0 and age_to is null
)

select
    scenario,
    make_date(year, 6, 30) as period_end,
    whole_sum(population) as population
from totals
semi join my_whole_areas using (area_code)
group by scenario, year
