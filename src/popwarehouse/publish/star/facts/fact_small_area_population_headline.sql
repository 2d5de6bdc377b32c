with totals as (
    select distinct on (period_end, area_code) * from population_denominators
    where period_type = 'mid_year' and sex = 'persons' and age_from = 0 and age_to is null
),

finest as (
    select distinct
        period_end,
        area_code
    from small_area_population
    where is_finest and age_from = 0
),

by_parent as (
    select
        period_end,
        small_areas.parent_code as area_code,
        whole_sum(totals.population) as population,
        bool_or(totals.basis in ('official', 'graduated')) as is_published
    from finest
    inner join small_areas using (area_code)
    inner join totals using (period_end, area_code)
    group by period_end, small_areas.parent_code
)

-- A published year keeps its own total. Any other was fitted to the parent's.
select
    period_end,
    whole_sum(if(by_parent.is_published, by_parent.population, coalesce(parents.population, by_parent.population)))
        as population
from by_parent
left join totals as parents using (period_end, area_code)
group by period_end
