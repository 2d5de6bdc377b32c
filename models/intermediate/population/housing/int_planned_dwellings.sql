with small_areas as (
    select * from {{ ref('int_small_area_parents') }}
),

-- Plans are often made by ward where the estimates are for LSOAs.
shared as (
    select
        group_code,
        area_code,
        {{ share_of('share', 'group_code') }} as part
    from (
        select distinct
            group_code,
            area_code,
            share
        from {{ ref('int_area_groups') }}
        where group_code in (select area_code from {{ ref('stg_planned_dwellings') }})
            and group_code not in (select area_code from small_areas)
            and group_code not in (select area_code from {{ ref('int_areas') }})
        qualify bool_and(area_code in (select area_code from small_areas)) over (partition by group_code)
    ) as members
),

placed as (
    select
        planned.* replace (
            coalesce(shared.area_code, planned.area_code) as area_code,
            planned.dwellings * coalesce(shared.part, 1) as dwellings
        )
    from {{ ref('stg_planned_dwellings') }} as planned
    left join shared on planned.area_code = shared.group_code
)

select
    placed.year,
    area_code,
    case
        when small_areas.parent_code is not null or area_code in (select area_code from {{ ref('int_areas') }})
            or not exists (select 1 from small_areas as any_area) then small_areas.parent_code
        else error(
                {{ at_source('placed') }} || 'found "' || area_code
                || '", expected an area, a small area or a group of small areas'
            )
    end as parent_code,
    {{ stable_sum('placed.dwellings') }} as dwellings,
    min(placed.source_file) as source_file,
    min(placed.source_line) as source_line
from placed
left join small_areas using (area_code)
group by all
