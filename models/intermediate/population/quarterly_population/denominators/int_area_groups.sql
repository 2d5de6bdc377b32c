with recursive listed as (
    select * from {{ ref('stg_area_groups') }}
    where share > 0
),

containing as (
    select * from {{ ref('int_population_rollup') }}
),

changes as (
    {{ code_changes() }}
),

-- A lookup may be newer than the estimates. An authority then stands for those that it replaced.
earlier as (
    select
        area_code as listed_code,
        area_code
    from listed
    union
    select
        earlier.listed_code,
        changes.old_code as area_code
    from earlier
    inner join changes on earlier.area_code = changes.new_code
    where earlier.area_code not in (select area_code from containing)
),

by_predecessors as (
    select * from earlier
    where area_code in (select area_code from containing) or area_code not in (select new_code from changes)
    qualify bool_and(area_code in (select area_code from containing)) over (partition by listed_code)
),

-- Or it may be older. Former authorities stand for their successor, if the group has the same share of them all.
later as (
    select
        group_code,
        area_code as listed_code,
        area_code,
        share
    from listed
    union
    select
        later.group_code,
        later.listed_code,
        changes.new_code as area_code,
        later.share
    from later
    inner join changes on later.area_code = changes.old_code
    where later.listed_code not in (select listed_code from by_predecessors)
        and later.area_code not in (select area_code from containing)
),

partly_held as (
    select
        successors.group_code,
        successors.listed_code
    from later as successors
    inner join changes on successors.area_code = changes.new_code
    anti join later as held
        on successors.group_code = held.group_code and changes.old_code = held.area_code
        and successors.share = held.share
    where successors.area_code <> successors.listed_code
),

resolved as (
    select
        listed.group_code,
        by_predecessors.listed_code,
        by_predecessors.area_code
    from listed
    inner join by_predecessors on listed.area_code = by_predecessors.listed_code
    union
    select
        group_code,
        listed_code,
        area_code
    from later
    anti join partly_held using (group_code, listed_code)
    where area_code in (select area_code from containing)
),

parts as (
    select
        listed.*,
        containing.part_code,
        bool_and(containing.part_code is not null) over (partition by listed.group_code) as is_whole
    from listed
    left join resolved on listed.group_code = resolved.group_code and listed.area_code = resolved.listed_code
    left join containing on resolved.area_code = containing.area_code
),

-- A group with an area's code, such as a region in a lookup, must be that area.
namesakes as (
    select
        parts.group_code,
        count(distinct parts.part_code) = max(same.parts) and count(same.parts) = count(*)
        and min(parts.share) = 1 as is_same
    from parts
    left join containing as same on parts.group_code = same.area_code and parts.part_code = same.part_code
    where parts.group_code in (select area_code from containing)
    group by parts.group_code
)

select
    parts.*,
    parts.is_whole and coalesce(namesakes.is_same, true) as has_figures
from parts
left join namesakes using (group_code)
