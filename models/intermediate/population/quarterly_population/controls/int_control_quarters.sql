{% set quarter_index = '4 * year(quarter_end) + quarter(quarter_end)' %}
{% set latest_year = 'partition by area_code, component, direction order by ' ~ quarter_index ~ ' range 3 preceding' %}
{% set control = 'area_code, component, direction' %}

with fitted as (
    select
        cast(area_code as varchar) as area_code,
        cast(component as varchar) as component,
        cast(direction as varchar) as direction,
        cast(quarter_end as date) as quarter_end,
        people,
        cast(basis as varchar) as basis,
        coalesce(
            cast(status as varchar) = 'assumed',
            quarter_end > (select last_past_quarter from {{ ref('int_population_horizon') }})
        ) as is_assumed
    from ({{ unless_problem(ref('int_control_fits')) }}) as fits
),

series as (
    select distinct
        {{ control }},
        profile
    from {{ ref('int_controls') }}
),

reach as (
    select
        * exclude (part_code, population),
        count(*) as parts
    from {{ ref('int_control_areas') }}
    group by all
),

levels as (
    select
        *,
        {{ stable_sum('people', latest_year) }} / {{ stable_sum('profile[quarter(quarter_end)]', latest_year) }}
            as people_a_year
    from fitted
    inner join series using ({{ control }})
),

uncovered as (
    select * exclude (profile)
    from series
    cross join (select distinct quarter_end from {{ ref('int_population_quarters') }}) as estimated
    anti join fitted using ({{ control }}, quarter_end)
),

-- In a gap, and after its last quarter, a control's latest year goes on as the forecast.
quarters as (
    select
        *,
        quarter_end as last_quarter,
        false as is_carried
    from fitted
    union all by name
    select
        uncovered.*,
        levels.people_a_year * levels.profile[quarter(uncovered.quarter_end)] as people,
        levels.basis,
        false as is_assumed,
        levels.quarter_end as last_quarter,
        true as is_carried
    from uncovered
    asof inner join levels using ({{ control }}, quarter_end)
)

select
    quarters.* replace (quarters.people * reach.coverage as people),
    reach.parts
from quarters
inner join reach using ({{ control }})
