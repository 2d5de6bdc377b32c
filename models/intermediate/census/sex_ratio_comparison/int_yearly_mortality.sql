with single_ages as (
    select * from {{ ref('stg_population_history') }}
    where age_to is null
    qualify age < max(age) over (partition by year)
),

deaths as (
    select * from {{ ref('stg_deaths_by_age') }}
    qualify age < max(age) over (partition by year)
),

rates as (
    select
        *,
        true as is_life_table
    from {{ ref('stg_life_table') }}
    union all by name
    select
        year,
        sex,
        age,
        deaths.deaths / single_ages.population as mortality_rate,
        false as is_life_table
    from deaths
    inner join single_ages using (year, sex, age)
    qualify bool_and(single_ages.population > 0) over (partition by year order by age)
),

known_years as (
    select year from {{ ref('int_sex_ratio_stocks') }}
    union
    select max(year) as year from {{ ref('stg_birth_sex_ratios') }}
    union
    select max(year) as year from deaths
),

years as (
    select unnest(generate_series(min(year) - 125, max(year))) as year from known_years
),

rate_tables as (
    select
        year,
        is_life_table,
        max(age) as top_age
    from rates
    group by year, is_life_table
),

-- A life table's last age stands for all above it. Observed rates stop short, so older ages look to another table.
nearest as (
    select
        years.year,
        ages.age,
        arg_min(rate_tables, [
            case when rate_tables.is_life_table then 0 else greatest(ages.age - rate_tables.top_age, 0) end,
            coalesce(abs(years.year - rate_tables.year), 999),
            coalesce(rate_tables.year, 0),
            cast(rate_tables.is_life_table as integer)
        ]) as chosen
    from years
    cross join range(126) as ages (age)
    cross join rate_tables
    group by years.year, ages.age
)

select
    nearest.year,
    rates.sex,
    nearest.age,
    rates.mortality_rate,
    coalesce(nearest.year <> rates.year or (nearest.age > rates.age and not rates.is_life_table), true) as is_borrowed
from nearest
inner join rates
    on coalesce((nearest.chosen).year, 0) = coalesce(rates.year, 0)
    and (nearest.chosen).is_life_table = rates.is_life_table
    and least(nearest.age, (nearest.chosen).top_age) = rates.age
