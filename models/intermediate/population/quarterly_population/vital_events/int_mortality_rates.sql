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

knots as (
    select
        *,
        coalesce(lead(ln(mortality_rate)) over ages - ln(mortality_rate), 0) / coalesce(lead(age) over ages - age, 1)
            as slope
    from {{ ref('default_mortality') }}
    window ages as (partition by sex order by age)
),

rates as (
    select
        base_years.year,
        base_years.top_age,
        knots.sex,
        cast(ages.age as integer) as age,
        arg_max(knots.mortality_rate * exp(knots.slope * (ages.age - knots.age)), knots.age) as default_rate
    from base_years
    cross join range({{ oldest_age + 1 }}) as ages (age)
    inner join knots on ages.age >= knots.age
    group by all
),

chosen_rates as (
    select
        rates.year,
        rates.top_age,
        rates.sex,
        rates.age,
        coalesce(supplied.mortality_rate, rates.default_rate) as rate
    from rates
    asof left join supplied on rates.year = supplied.year and rates.sex = supplied.sex and rates.age >= supplied.age
),

survival as (
    select
        *,
        coalesce((1 - exp(-rate)) / nullif(rate, 0), 1) as share_lived,
        lead(rate) over (partition by year, sex order by age) as next_rate
    from chosen_rates
),

-- The rate of an open-ended age group is its deaths over its person-years in the life table.
oldest as (
    select
        *,
        exp(rate - {{ stable_sum('rate', 'partition by year, sex order by age') }}) * share_lived as years_lived
    from survival
    where age >= top_age
)

select
    year,
    sex,
    age,
    rate as mortality_rate,
    -- People of this age at mid-year spend half of the next year one year older.
    1 - exp(-(rate + next_rate) / 2) as risk_in_year
from survival
where age < top_age
union all
select
    year,
    sex,
    top_age as age,
    1 / {{ stable_sum('years_lived') }} as mortality_rate,
    -- In a steady population, the open group loses each year as many as its first age holds.
    arg_min(years_lived, oldest.age) * mortality_rate as risk_in_year
from oldest
group by year, sex, top_age
