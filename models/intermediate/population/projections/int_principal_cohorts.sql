{% set next_year = '(select year + 1 as year, area_code, sex, age, population as opening from projected)' %}

with recursive areas as (
    select * from {{ ref('int_projection_areas') }}
),

past as (
    select * from {{ ref('int_projection_past_cohorts') }}
),

-- Each area's mean yearly departure from the schedules, and its part of what all areas' departures have in common.
departures as (
    select
        area_code,
        sex,
        age,
        {{ stable_sum('past.own_change') }} / count(*) as own_change,
        {{ stable_sum('past.at_risk') }} / count(*) as at_risk
    from past
    inner join {{ ref('int_projection_past_years') }} as years using (year, area_code)
    where years.is_evidence
    group by area_code, sex, age
),

patterns as materialized (
    select
        *,
        -- Only many areas can show what they have in common.
        case
            when (select bool_and(is_self_contained) from areas)
                then {{ stable_sum('own_change', 'partition by sex, age') }} * {{ share_of('at_risk', 'sex, age') }}
            else 0
        end as shared_change
    from departures
),

starts as (
    select
        year + 1 as year,
        area_code,
        sex,
        age,
        population as opening
    from past
    where year = (select max(nowcast_year) from areas)
    union all
    select
        areas.base_year + 1 as year,
        area_code,
        bases.sex,
        bases.age,
        bases.population as opening
    from {{ ref('int_projection_bases') }} as bases
    inner join areas using (area_code)
    where not areas.has_estimates
),

projected as (
    {{ principal_year('starts', 'patterns') }}
    union all
    {{ principal_year(next_year, 'patterns') }}
)

-- Until the nowcast ends, the projection is the nowcast.
select
    year,
    area_code,
    sex,
    age,
    {{ cohort_record() }}
from past
where year between (select max(base_year) + 1 from areas) and {{ project_to() }}
union all
select * from projected
