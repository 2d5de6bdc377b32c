{% set oldest_age, years_ahead = 125, 50 %}

with estimated as (
    select
        year,
        max(top_age) as top_age,
        year = max(year) over () as is_latest
    from {{ ref('int_mid_year_totals') }}
    group by year
),

base_years as (
    select
        cast(year + ahead.years as integer) as year,
        estimated.year as base_year,
        top_age
    from estimated
    cross join range(case when is_latest then {{ years_ahead + 1 }} else 1 end) as ahead (years)
),

-- A base takes the latest table that ends by its year, else the earliest. A later year lies between two tables.
chosen_tables as (
    select
        base_years.*,
        coalesce(max(tables.year) filter (where tables.year <= base_years.year), min(tables.year)) as table_year,
        min(tables.year) filter (where tables.year > base_years.year and base_years.year > base_year) as next_year
    from base_years
    left join (select distinct year from {{ ref('stg_life_table') }}) as tables on true
    group by all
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
        chosen_tables.*,
        knots.sex,
        cast(ages.age as integer) as age,
        arg_max(knots.mortality_rate * exp(knots.slope * (ages.age - knots.age)), knots.age) as default_rate
    from chosen_tables
    cross join range({{ oldest_age + 1 }}) as ages (age)
    inner join knots on ages.age >= knots.age
    group by all
),

-- Past the last table, rates fall at a steady pace.
chosen_rates as (
    select
        rates.year,
        rates.top_age,
        rates.sex,
        rates.age,
        coalesce(
            earlier.mortality_rate + (later.mortality_rate - earlier.mortality_rate)
            * (rates.year - rates.table_year) / nullif(rates.next_year - rates.table_year, 0),
            coalesce(earlier.mortality_rate, rates.default_rate) * pow(
                1 - {{ fitted('mortality_improvement') }},
                greatest(rates.year - greatest(rates.base_year + 1, rates.table_year), 0)
            )
        ) as rate
    from rates
    asof left join {{ ref('stg_life_table') }} as earlier
        on rates.table_year is not distinct from earlier.year and rates.sex = earlier.sex and rates.age >= earlier.age
    asof left join {{ ref('stg_life_table') }} as later
        on rates.next_year = later.year and rates.sex = later.sex and rates.age >= later.age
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
