with small_areas as (
    select area_code from {{ ref('int_small_area_parents') }}
),

planned as (
    select * from {{ ref('int_planned_dwellings') }}
    where exists (select 1 from small_areas) and (
            area_code in (select area_code from small_areas)
            or area_code not in (select area_code from {{ ref('int_areas') }})
        )
),

-- Plans are often made by ward where the estimates are for LSOAs.
sites as (
    select
        area_code as code,
        area_code,
        1 as part
    from small_areas
    union all
    select
        group_code as code,
        area_code,
        {{ share_of('share', 'group_code') }} as part
    from (
        select distinct
            group_code,
            area_code,
            share
        from {{ ref('int_area_groups') }}
        where group_code in (select area_code from planned) and group_code not in (select area_code from small_areas)
        qualify bool_and(area_code in (select area_code from small_areas)) over (partition by group_code)
    )
)

select
    planned.year,
    coalesce(
        sites.area_code,
        error(
            {{ at_source('planned') }} || 'found "' || planned.area_code
            || '", expected an area, a small area or a group of small areas'
        )
    ) as area_code,
    {{ stable_sum('planned.dwellings * sites.part') }} as dwellings
from planned
left join sites on planned.area_code = sites.code
group by all
