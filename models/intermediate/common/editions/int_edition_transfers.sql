with untraced as (
    select
        edition,
        container,
        {{ listed('area_code') }} as codes
    from {{ ref('int_edition_successions') }}
    where successor is null and container is not null
    group by edition, container
),

-- New areas with no known predecessor go to the narrowest container, so a county's are not offered to its region.
arrivals as (
    select
        untraced.edition,
        geography.area_code,
        arg_min(untraced.container, list_position(geography.lineage, untraced.container)) as container
    from untraced
    inner join {{ ref('int_edition_geography') }} as geography on list_contains(geography.lineage, untraced.container)
    anti join {{ ref('int_edition_successions') }} as successions
        on untraced.edition = successions.edition and geography.area_code = successions.successor
    where geography.is_lowest_area
    group by untraced.edition, geography.area_code
),

pools as (
    select
        edition,
        container,
        list(area_code order by area_code) as successors
    from arrivals
    group by edition, container
),

problems as (
    select
        edition || ': ' || codes || ' are in no newer edition; say which areas took them over in area_changes'
            as problem
    from untraced
    anti join pools using (edition, container)
),

transfers as (
    select
        edition,
        successions.area_code,
        case when successions.successor is null then pools.successors else [successions.successor] end as successors,
        successions.moves_boundary or successions.successor is null as is_inexact
    from {{ ref('int_edition_successions') }} as successions
    left join pools using (edition, container)
    where (successions.successor is not null or container is not null) and {{ refuse('problems', 'problem') }}
)

select
    dense_rank() over (order by edition, successors) as transfer_id,
    edition,
    area_code,
    successors,
    count(*) over (partition by edition, successors) as parts,
    bool_or(is_inexact) over (partition by edition, successors) as is_inexact
from transfers
