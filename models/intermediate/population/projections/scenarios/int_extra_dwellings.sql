{% set plan = 'partition by planned.area_code, planned.year' %}

with areas as (
    select * from {{ ref('int_projection_areas') }}
),

members as (
    select * from {{ ref('int_projection_members') }}
    where not is_group
),

-- The principal projection carries on the growth of these same years, and so their rate of building.
past as (
    select
        area_code,
        {{ stable_sum('dwellings') }} / count(*) as dwellings
    from (
        select * from {{ ref('int_completed_dwellings') }}
        where year <= (select max(base_year) from areas)
        qualify row_number() over (partition by area_code order by year desc) <= {{ setting('migration_years') }}
    ) as latest
    group by area_code
),

planned as (
    select * from {{ ref('int_planned_dwellings') }}
    where year between (select max(base_year) + 1 from areas) and {{ project_to() }}
),

of_whole_areas as (
    select
        planned.year,
        members.part_code as area_code,
        case
            when members.part_code is null
                then error({{ at_source('planned') }} || planned.area_code || ' is not among the areas projected')
            when count(*) over (partition by members.part_code, planned.year) > 1
                then error(
                        {{ at_source('planned') }} || members.part_code || ' has dwellings for ' || planned.year
                        || ' both of its own and within a wider area; keep one'
                    )
            when past.dwellings is null
                then error(
                        {{ at_source('planned') }} || 'there is no past rate of building for ' || members.part_code
                        || ' to measure this against; add MHCLG''s Live Table 122, or completed_dwellings'
                    )
            else (planned.dwellings - {{ stable_sum('past.dwellings', plan) }})
                * {{ share_of('areas.population', 'planned.area_code, planned.year') }}
        end as extra_dwellings,
        past.dwellings as past_dwellings,
        {{ at_source('planned') }} as source
    from planned
    left join members using (area_code)
    left join areas on members.part_code = areas.area_code
    left join past on members.part_code = past.area_code
    where planned.parent_code is null
),

extra as (
    select * from of_whole_areas
    union all
    -- An authority's own row includes its small areas'. Without one, those with no plan keep their part of the past.
    select
        planned.year,
        planned.parent_code as area_code,
        {{ stable_sum('planned.dwellings') }}
        - least({{ stable_sum('small.share') }}, 1) * coalesce(max(past.dwellings), 0) as extra_dwellings,
        coalesce(max(past.dwellings), 0) as past_dwellings,
        arg_min({{ at_source('planned') }}, planned.source_line) as source
    from planned
    inner join {{ ref('int_small_area_parents') }} as small on planned.area_code = small.area_code
    left join past on planned.parent_code = past.area_code
    anti join of_whole_areas on planned.year = of_whole_areas.year and planned.parent_code = of_whole_areas.area_code
    group by planned.year, planned.parent_code
),

-- New homes partly rehouse people who were there already, but an area has only so many to rehouse.
sized as (
    select
        extra.*,
        coalesce(households.household_size, {{ setting('people_per_dwelling') }}) as household_size,
        sign(extra.extra_dwellings) * least(
            (1 - {{ setting('new_resident_share') }}) * abs(extra.extra_dwellings),
            {{ fitted('most_rehoused') }} * areas.population
        ) as rehousing
    from extra
    left join areas using (area_code)
    left join {{ ref('int_households') }} as households using (area_code)
)

select
    * exclude (rehousing),
    household_size * (extra_dwellings - rehousing) as extra_people
from sized
