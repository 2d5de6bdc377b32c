with stated as (
    select
        year,
        area_code,
        {{ stable_sum('population') }} as population,
        year = min(year) over (partition by area_code) as is_first
    from {{ ref('int_edition_ages') }}
    group by year, area_code
),

countries as (
    select distinct
        year,
        left(area_code, 1) as country
    from stated
),

-- An area with no predecessor takes its first known ages for the years when the rest of its country has ages.
carried_back as (
    select distinct
        others.year,
        stated.area_code,
        stated.year as ages_from,
        stated.population
    from stated
    inner join countries as others
        on left(stated.area_code, 1) = others.country and stated.year > others.year
    where stated.is_first
),

years as (
    select * from carried_back
    union all
    select
        year,
        area_code,
        year as ages_from,
        population
    from stated
)

select
    year,
    area_code,
    years.ages_from,
    years.population as stated_population,
    totals.population,
    totals.census_base,
    totals.source_file,
    years.ages_from <> year or abs(totals.population - years.population) > 1e-6 as is_restated
from years
left join {{ ref('int_edition_totals') }} as totals using (year, area_code)
