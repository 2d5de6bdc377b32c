with wide as (
    select * from {{ ref('int_projection_members') }}
),

small as (
    select * from {{ ref('int_small_area_parents') }}
    where area_code in (select area_code from {{ ref('int_small_area_scenarios') }})
),

names as (
    select
        area_code,
        arg_max(area_name, (year, area_name)) as area_name
    from {{ ref('int_small_area_sources') }}
    group by area_code
),

members as (
    select
        area_code,
        area_name,
        part_code,
        share::double as share,
        case when is_lowest_area then 'lowest' when is_group then 'group' else 'parent' end as kind
    from wide
    union all by name
    select
        group_code as area_code,
        area_code as part_code,
        min(group_name) as area_name,
        max(share) as share,
        'small_group' as kind
    from {{ ref('int_small_area_groups') }}
    where group_code not in (select wide.area_code from wide)
        and group_code not in (select small.area_code from small)
    group by all
    union all by name
    select
        area_code,
        coalesce(names.area_name, area_code) as area_name,
        area_code as part_code,
        1 as share,
        'small' as kind
    from small
    left join names using (area_code)
    union all by name
    select
        '' as area_code,
        part_code,
        1 as share,
        'everywhere' as kind
    from wide
    where is_lowest_area
)

select
    members.*,
    small.parent_code,
    small.area_type,
    true as is_direct
from members
left join small on members.part_code = small.area_code
union all
select
    members.* replace (small.area_code as part_code),
    small.parent_code,
    small.area_type,
    false as is_direct
from members
inner join small on members.part_code = small.parent_code
