with fitted as (
    select
        cast(area_code as varchar) as area_code,
        cast(component as varchar) as component,
        cast(direction as varchar) as direction,
        cast(quarter_end as date) as quarter_end,
        people
    from ({{ unless_problem(ref('int_control_fits')) }}) as fits
),

series as (
    select distinct
        area_code,
        component,
        direction,
        profile
    from {{ ref('int_controls') }}
),

reach as (
    select
        area_code,
        component,
        direction,
        basis,
        coverage,
        count(*) as parts
    from {{ ref('int_control_areas') }}
    group by all
),

levels as (
    select
        area_code,
        component,
        direction,
        profile,
        max(quarter_end) as last_quarter,
        {{ stable_sum('people') }} / {{ stable_sum('profile[quarter(quarter_end)]') }} as people_a_year
    from (
        select * from fitted
        qualify quarter_end > max(quarter_end) over (partition by area_code, component, direction) - interval 11 month
    ) as latest_year
    inner join series using (area_code, component, direction)
    group by area_code, component, direction, profile
),

-- After its last quarter, a control's latest year goes on as the forecast.
quarters as (
    select
        *,
        false as is_carried
    from fitted
    union all by name
    select
        area_code,
        component,
        direction,
        later.quarter_end,
        people_a_year * profile[quarter(later.quarter_end)] as people,
        true as is_carried
    from levels
    inner join (select distinct quarter_end from {{ ref('int_population_quarters') }}) as later
        on levels.last_quarter < later.quarter_end
)

select
    area_code,
    component,
    direction,
    quarters.quarter_end,
    quarters.people * reach.coverage as people,
    quarters.is_carried,
    levels.last_quarter,
    reach.parts,
    reach.basis
from quarters
inner join reach using (area_code, component, direction)
inner join levels using (area_code, component, direction)
