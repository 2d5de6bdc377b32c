-- Only a published year can bring new areas, so groups are settled once for each.
with present as materialized (
    select
        year as from_year,
        area_code,
        parent_code,
        area_type,
        sum(list_sum(people)) as people
    from {{ ref('int_small_area_years') }}
    where year in (
            select year from {{ ref('int_small_area_steps') }}
            where is_published
        )
    group by all
),

links as (
    select
        unnest([old_code, new_code]) as code,
        unnest([old_name, new_name]) as name,
        unnest([new_code, old_code]) as area_code,
        unnest(['Older', 'Newer']) as vintage
    from {{ ref('stg_small_area_changes') }}
),

-- An area that the other set divides is shared as its parts were in the nearest year that has them, or else equally.
sized as (
    select
        present.*,
        links.code,
        links.name,
        links.vintage,
        (
            select first(other.people order by abs(other.from_year - present.from_year), other.from_year)
            from present as other
            where other.area_code = links.code
        ) as size
    from links
    inner join present using (area_code)
),

converted as (
    select
        *,
        if(
            count(size) over divided = count(*) over divided,
            {{ share_of('size', 'from_year, area_code') }},
            1 / count(*) over divided
        ) as share
    from sized
    window divided as (partition by from_year, area_code)
    qualify count(*) over (partition by from_year, code) = (
            select count(*) from links
            where links.code = sized.code
        )
),

-- What each code that a lookup might use stands for.
meanings as materialized (
    select
        from_year,
        area_code as code,
        area_code,
        parent_code,
        1::double as share
    from present
    union all
    select
        from_year,
        code,
        area_code,
        parent_code,
        share
    from converted
    anti join present as own on converted.from_year = own.from_year and converted.code = own.area_code
),

unsettled as (
    select * from {{ ref('int_area_groups') }}
    where not is_whole and group_code not in (select area_code from {{ ref('int_areas') }})
),

-- A member may itself be a group, as a ward is where the estimates are for LSOAs.
listed as (
    select
        outer_group.geography,
        outer_group.group_code,
        outer_group.group_name,
        coalesce(inner_group.part_code, inner_group.area_code, outer_group.part_code, outer_group.area_code) as code,
        coalesce(inner_group.part_code, outer_group.part_code) is not null as is_whole_area,
        outer_group.share * coalesce(inner_group.share, 1) as share,
        outer_group.source_file,
        outer_group.source_line
    from unsettled as outer_group
    left join (
        select * from unsettled
        anti join meanings on unsettled.group_code = meanings.code
    ) as inner_group on outer_group.area_code = inner_group.group_code
),

-- A lookup of the whole country is mostly about other places.
relevant as (
    select * from listed
    where group_code in (
            select group_code from listed as any_member
            semi join meanings using (code)
        )
    union all by name
    select * from {{ ref('int_deprivation_groups') }}
    union all by name
    select distinct
        vintage || ' ' || if(area_type = 'Small area', 'small area', area_type) as geography,
        code as group_code,
        coalesce(name, code) as group_name,
        code,
        false as is_whole_area,
        1::double as share
    from converted
),

resolved as (
    select
        relevant.* exclude (share),
        years.from_year,
        if(relevant.is_whole_area, relevant.code, meanings.area_code) as area_code,
        if(relevant.is_whole_area, relevant.code, meanings.parent_code) as parent_code,
        relevant.share * coalesce(meanings.share, 1) as share,
        coalesce(meanings.share < 1, false) as is_converted
    from relevant
    cross join (select distinct published.from_year from present as published) as years
    left join meanings on relevant.code = meanings.code and years.from_year = meanings.from_year
    -- An area's own figures serve in place of a group with its code.
    anti join present on years.from_year = present.from_year and relevant.group_code = present.area_code
),

once as (
    select
        from_year,
        geography,
        group_code,
        min(group_name) as group_name,
        coalesce(area_code, code) as member_code,
        min(parent_code) as parent_code,
        bool_or(is_whole_area) as is_whole_area,
        least(round({{ stable_sum('share') }}, 12), 1) as part,
        bool_or(is_converted) and part < 1 as is_approximate,
        min(source_file) as source_file,
        min(source_line) as source_line
    from resolved
    group by from_year, geography, group_code, member_code
)

select
    * exclude (member_code, part),
    member_code as area_code,
    part as share,
    bool_and(parent_code is not null) over (partition by from_year, group_code) as has_figures
from once
-- A small area adds nothing to a group that has all of its parent.
qualify is_whole_area or not bool_or(is_whole_area and part = 1) over (partition by from_year, group_code, parent_code)
