with sources as (
    select
        measure,
        area_code,
        min(source_file) as source_file,
        min(source_line) as source_line,
        min(nullif(count, 0)) as smallest_count
    from {{ ref('int_derived_rates') }}
    where rate is not null
    group by measure, area_code
),

sizes as (
    select
        members.area_code,
        round({{ stable_sum('members.share * people.everyone') }}, 3) as size
    from {{ ref('int_derived_members') }} as members
    inner join {{ ref('int_derived_people') }} as people using (part_code)
    where members.is_direct and people.scenario = 'principal' and people.year = {{ project_to() }}
    group by members.area_code
),

-- Of two areas with the same people, the lower kind is the more specific.
holders as materialized (
    select
        sources.*,
        members.part_code,
        members.share,
        dense_rank() over (
            order by sizes.size, list_position(['small', 'small_group', 'lowest', 'group', 'parent'], kind), area_code
        ) as breadth
    from sources
    inner join {{ ref('int_derived_members') }} as members using (area_code)
    inner join sizes using (area_code)
),

-- A part that is shared among areas with rates has a piece for each, so that each gets its own count back.
shared as (
    select
        measure,
        part_code,
        area_code as piece,
        case
            when sum(share) over (partition by measure, part_code) > 1.001
                then error(
                        {{ at_source('holders') }} || 'more than the whole of ' || part_code || ' is shared among '
                        || 'groups with rows for ' || measure || '; keep to one geography'
                    )
            else share
        end as share
    from holders
    where share < 1
),

pieces as (
    select * from shared
    union all
    select
        measure,
        part_code,
        '' as piece,
        1 - coalesce({{ stable_sum('shared.share') }}, 0) as share
    from (select distinct measure from sources) as measures
    cross join (select distinct part_code from {{ ref('int_derived_members') }}) as parts
    left join shared using (measure, part_code)
    group by measure, part_code
    having coalesce({{ stable_sum('shared.share') }}, 0) < 0.999
)

select
    pieces.*,
    list(holders.area_code order by holders.breadth) as sources,
    min(holders.smallest_count) as smallest_count
from pieces
left join holders
    on pieces.measure = holders.measure and pieces.part_code = holders.part_code
    and (holders.share >= 1 or pieces.piece = holders.area_code)
group by all
