{% set next_year = '(select scenario, year + 1 as year, area_code, sex, age, population as opening from projected)' %}

with recursive starts as (
    select
        years.scenario,
        years.year,
        area_code,
        bases.sex,
        bases.age,
        bases.population as opening
    from {{ ref('int_scenario_years') }} as years
    inner join {{ ref('int_projection_bases') }} as bases using (area_code)
    where years.year = (select max(base_year) + 1 from {{ ref('int_projection_areas') }})
),

projected as (
    {{ scenario_year('starts') }}
    union all
    {{ scenario_year(next_year) }}
)

select * from projected
