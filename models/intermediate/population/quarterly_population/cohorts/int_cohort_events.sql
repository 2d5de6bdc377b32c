-- The linter does not know that a union by name may have fewer columns.
-- noqa: disable=AM07
with oldest as (
    select max(top_age) as top_age from {{ ref('int_mid_year_totals') }}
),

annual as (
    select
        year,
        area_code,
        sex,
        least(components.age, oldest.top_age) as age,
        {% for flow in cohort_flows() %}
            {{ stable_sum(flow) }} as {{ flow }},
        {% endfor %}
        true as has_migration
    from {{ ref('stg_annual_components') }} as components
    cross join oldest
    where components.age is not null
    group by all
),

-- Deaths are by age at their quarter's end. Some of the dead would have had a birthday between then and June.
quarterly as (
    select
        deaths.quarter_end,
        deaths.area_code,
        deaths.sex,
        least(deaths.age + birthdays.years_older, oldest.top_age) as age,
        (6 - quarter(deaths.quarter_end)) % 4 / 4 as year_left,
        deaths.deaths * case
            -- Most infants who die do so in their first weeks, so they are of the year's own births.
            when deaths.age = 0 then 1 - birthdays.years_older
            when birthdays.years_older = 1 then year_left
            else 1 - year_left
        end as deaths
    from {{ ref('int_deaths') }} as deaths
    cross join (values (0), (1)) as birthdays (years_older)
    cross join oldest
    union all by name
    select
        quarter_end,
        area_code,
        sex,
        0 as age,
        births
    from {{ ref('int_births') }}
    where sex in ('female', 'male')
),

vital as (
    select
        {{ year_to_june('quarter_end') }} as year,
        area_code,
        sex,
        age,
        {{ stable_sum('births') }} as births,
        {{ stable_sum('deaths') }} as deaths,
        false as has_migration
    from quarterly
    group by all
)

select * from annual
union all by name
select * from vital
anti join annual using (year, area_code)
