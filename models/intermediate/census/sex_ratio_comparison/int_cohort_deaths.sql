{% set span = 'year_from, year_to, sex, cohort' %}

with cohort_years as (
    select distinct
        {{ span }},
        years.year,
        years.year - cohort as age
    from {{ ref('int_cohort_spans') }}
    cross join generate_series(year_from + 1, year_to) as years (year)
),

recorded_deaths as (
    select * from {{ ref('stg_cohort_deaths') }}
    qualify age < max(age) over (partition by year)
),

-- A cohort spends half of a year at each of two ages.
mortality as (
    select
        year,
        sex,
        age,
        (mortality_rate + lag(mortality_rate) over (partition by year, sex order by age)) / 2 as hazard
    from {{ ref('int_yearly_mortality') }}
)

select
    {{ span }},
    {{ complete_sum('recorded_deaths.deaths') }} as recorded,
    exp(-{{ complete_sum('mortality.hazard') }}) as survival
from cohort_years
left join recorded_deaths using (year, sex, age)
left join mortality using (year, sex, age)
group by {{ span }}
