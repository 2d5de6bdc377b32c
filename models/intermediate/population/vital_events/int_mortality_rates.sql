{% set oldest_age = 125 %}

with life_table as (
    select * from {{ ref('stg_life_table') }}
),

base_years as (
    select
        year,
        max(top_age) as top_age
    from {{ ref('int_mid_year_totals') }}
    group by year
),

-- The latest table that ends by the base year, else the earliest.
chosen_tables as (
    select
        base_years.year,
        coalesce(max(life_table.year) filter (where life_table.year <= base_years.year), min(life_table.year))
            as table_year
    from base_years
    cross join life_table
    group by base_years.year
),

supplied as (
    select
        chosen_tables.year,
        life_table.sex,
        life_table.age,
        life_table.mortality_rate
    from chosen_tables
    inner join life_table on chosen_tables.table_year is not distinct from life_table.year
),

rates as (
    select
        base_years.year,
        base_years.top_age,
        curve.sex,
        cast(ages.age as integer) as age,
        curve.constant + curve.senescent_level * exp(curve.senescent_slope * ages.age)
        + case when ages.age = 0 then curve.infant_excess else 0 end as parametric_rate
    from base_years
    cross join {{ ref('default_mortality') }} as curve
    cross join range({{ oldest_age + 1 }}) as ages (age)
),

chosen_rates as (
    select
        rates.year,
        rates.top_age,
        rates.sex,
        rates.age,
        coalesce(supplied.mortality_rate, rates.parametric_rate) as rate
    from rates
    asof left join supplied on rates.year = supplied.year and rates.sex = supplied.sex and rates.age >= supplied.age
),

-- The rate of an open-ended age group is its deaths over its person-years in the life table.
survival as (
    select
        *,
        exp(rate - {{ stable_sum('rate', 'partition by year, sex order by age') }}) as survivors
    from chosen_rates
    where age >= top_age
)

select
    year,
    sex,
    age,
    rate as mortality_rate
from chosen_rates
where age < top_age
union all
select
    year,
    sex,
    top_age as age,
    1 / {{ stable_sum('survivors * coalesce((1 - exp(-rate)) / nullif(rate, 0), 1)') }} as mortality_rate
from survival
group by year, sex, top_age
