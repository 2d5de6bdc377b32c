-- The age groups are those of fact_population, so that the two can be set side by side.
with ages as (
    select distinct age from population_projections
),

age_groups as (
    select distinct
        age_group,
        age_from,
        age_to
    from population_estimates
),

-- A projection from a national workbook alone has no estimates to follow, and keeps its single ages.
grouped as (
    select
        age,
        coalesce(age_group, age || if(age = max(age) over (), '+', '')) as age_group
    from ages
    left join age_groups on ages.age between age_groups.age_from and coalesce(age_groups.age_to, 999)
),

years as (
    select
        year,
        min(basis) as basis
    from population_projection_bands
    group by year
)

select
    scenario,
    make_date(year, 6, 30) as period_end,
    area_code,
    sex,
    age_group,
    whole_sum(population) as population,
    if(basis = 'base', 'observed', 'forecast') as status,
    bool_or(is_suppressed) as is_suppressed
from population_projections
inner join grouped using (age)
inner join years using (year)
where is_lowest_area
group by scenario, year, area_code, sex, age_group, basis
order by scenario, year, area_code, sex, min(age)
