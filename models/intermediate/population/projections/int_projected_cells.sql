{{ config(materialized='view') }}

{% set columns = 'year, area_code, sex, age, population' %}

select 'principal' as scenario, {{ columns }} from {{ ref('int_principal_cohorts') }}
union all
select scenario, {{ columns }} from {{ ref('int_scenario_cohorts') }}
union all
select
    scenarios.scenario,
    areas.base_year as year,
    area_code,
    bases.sex,
    bases.age,
    bases.population
from {{ ref('int_projection_bases') }} as bases
inner join {{ ref('int_projection_areas') }} as areas using (area_code)
cross join (
    select distinct scenario from {{ ref('int_scenario_years') }}
    union all
    select 'principal' as scenario
) as scenarios
