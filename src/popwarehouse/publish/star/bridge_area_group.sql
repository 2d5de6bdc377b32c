with finest as (
    select
        area_code,
        parent_code
    from small_areas
    where area_code in (select facts.area_code from fact_small_area_population as facts)
),

members as (
    select
        geography,
        group_code,
        area_code as member_code,
        share,
        bool_or(area_code in (select small_areas.area_code from small_areas))
            over (partition by geography, group_code) as has_small_areas
    from area_groups
),

-- Beside small areas, a whole authority stands for its own, so that one fact holds the whole group.
whole_groups as (
    select
        members.*,
        if(has_small_areas, coalesce(itself.area_code, its_parts.area_code), member_code) as part_code
    from members
    left join finest as itself on members.member_code = itself.area_code
    left join finest as its_parts on members.has_small_areas and members.member_code = its_parts.parent_code
    -- A sum over only some of a group's members would pass for its total.
    qualify bool_and(part_code is not null and member_code not in (select other_areas.area_code from other_areas))
            over (partition by geography, group_code)
)

select
    geography,
    group_code,
    area_label
    || if(count(distinct geography) over (partition by group_code) > 1, ' [' || geography || ']', '') as group_label,
    part_code as area_code,
    sum(share order by member_code) as share,
    if(has_small_areas, 'fact_small_area_population', 'fact_population') as fact_table
from whole_groups
inner join dim_area on whole_groups.group_code = dim_area.area_code
group by geography, group_code, area_label, part_code, has_small_areas
order by geography, group_code, part_code
