with census as (
    select * from {{ ref('stg_census_estimates') }}
),

adjustment as (
    select * from {{ ref('int_area_adjustment') }}
),

-- Editions can cover different countries, and an area that comes or goes would pass for migration.
mid_year_estimates as (
    select * from {{ ref('int_mid_year_estimates') }}
    qualify count(distinct year) over (partition by area_code) = count(distinct year) over ()
),

stocks as (
    select
        source,
        year,
        sex,
        age,
        null as area_code,
        population
    from {{ ref('stg_population_stocks') }}
    union all
    select
        'mid_year_estimates' as source,
        year,
        sex,
        age,
        area_code,
        population
    from mid_year_estimates
    union all
    select
        'census' as source,
        census_year as year,
        sex,
        age,
        area_code,
        estimated as population
    from census
    union all
    select
        'census_counted' as source,
        census_year as year,
        sex,
        age,
        area_code,
        counted as population
    from census
    where counted is not null
    union all
    select
        'census_adjusted' as source,
        census_year as year,
        sex,
        age,
        area_code,
        estimated as population
    from census
    where census_year in (select census_year from adjustment)
    union all
    select
        'census_adjusted' as source,
        census_year as year,
        'male' as sex,
        age,
        area_code,
        male_adjustment as population
    from adjustment
),

-- The open-ended age is no single cohort. Downloads for different areas can end at different ages.
with_open_ages as (
    select
        *,
        max(age) over (partition by source, year, area_code) as open_age
    from stocks
)

select
    source,
    year,
    sex,
    age,
    {{ stable_sum('population') }} as population
from with_open_ages
group by source, year, sex, age
qualify age < min(min(open_age)) over (partition by source, year)
