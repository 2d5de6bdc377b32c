with recursive named as (
    select
        area_code,
        readable_name(area_code, area_name) as area_name,
        case
            when has_gss_code(area_code, 'E0[6-9]|W06|S12|N09') then 'Local authority'
            when has_gss_code(area_code, 'E1[01]') then 'County'
            when has_gss_code(area_code, 'E12') then 'Region'
            when has_gss_code(area_code, '[ENSW]92') then 'Country'
            when has_gss_code(area_code, 'K0[234]') then 'Group of countries'
            when level = 0 then 'Whole area'
            when has_no_parts then 'Local area'
            else 'Level ' || level || ' area'
        end as area_type,
        parent_code,
        level
    from areas
    anti join small_areas using (area_code)
    union all
    select
        small_areas.area_code,
        small_areas.area_name,
        small_areas.area_type,
        small_areas.parent_code,
        parents.level + 1 as level
    from small_areas
    inner join areas as parents on small_areas.parent_code = parents.area_code
),

-- An area's lineage runs from its top area down to itself.
nested as (
    select
        *,
        [{ 'code': area_code, 'name': area_name }] as lineage
    from named
    where parent_code is null
    union all
    select
        named.*,
        list_append(nested.lineage, { 'code': named.area_code, 'name': named.area_name }) as lineage
    from named
    inner join nested on named.parent_code = nested.area_code
),

named_groups as (
    select
        group_code as code,
        min(group_name) as group_name,
        min(geography) as geography
    from area_groups
    group by group_code
),

as_issued as (
    select
        area_code as code,
        min(readable_name(area_code, area_name)) as former_name
    from (
        select distinct columns('area_(code|name)') from population_official
        union
        select distinct columns('area_(code|name)') from population_official_projections
    ) as issued_names
    group by area_code
),

outside_the_hierarchy as (
    select
        code as area_code,
        coalesce(group_name, special_label(code, 'areas'), former_name, code) as area_name,
        coalesce(geography, if(former_name is null, 'Other', 'Former area')) as area_type,
        [{ 'code': area_code, 'name': area_name }] as lineage
    from ({{ used }})
    left join named_groups using (code)
    left join as_issued using (code)
    where code not in (select named.area_code from named)
),

-- A small area is in one group of each of these, so facts can be summed by them with no other table.
classes as (
    select
        area_code,
        first(group_code order by share desc, group_code asc) filter (where geography = 'Ward') as ward_code,
        first(group_code order by share desc, group_code asc)
        filter (where geography = 'National deprivation decile by authority') as national_code,
        first(group_code order by share desc, group_code asc)
        filter (where geography = 'Local deprivation decile') as local_code
    from area_groups
    semi join small_areas using (area_code)
    group by area_code
),

every_area as (
    select * from nested
    union all by name
    select * from outside_the_hierarchy
),

-- The one area that holds a small area, or all of a group's members.
holders as (
    select
        code as area_code,
        min(holder.area_name) as holder_name
    from (
        select
            area_code as code,
            parent_code
        from named
        union all
        select
            group_code as code,
            parent_code
        from area_groups
        inner join small_areas using (area_code)
    ) as held
    inner join named as holder on held.parent_code = holder.area_code
    group by code
    having count(distinct holder.area_code) = 1
),

-- An area of the estimates keeps its plain name, so that a new lookup changes no label that a dashboard filters on.
-- Some BI tools ignore case, and so does this.
first_labels as (
    select
        every_area.*,
        level is not null and small.area_code is null as is_estimated,
        case
            when count(*) over namesakes = 1 or (is_estimated and count_if(is_estimated) over namesakes = 1)
                then area_name
            when count(*) over (partition by lower(trim(area_name)), area_type) = 1
                then area_name || ' (' || area_type || ')'
            else area_name || ' (' || area_type || ', ' || coalesce(holder_name, area_code) || ')'
        end as first_label
    from every_area
    left join holders using (area_code)
    left join (select small_areas.area_code from small_areas) as small using (area_code)
    window namesakes as (partition by lower(trim(area_name)))
),

labelled as (
    select
        *,
        first_label
        || if(count(*) over (partition by lower(trim(first_label))) = 1, '', ' [' || area_code || ']') as area_label
    from first_labels
),

wards as (
    select
        area_code as ward_code,
        area_name as name_of_ward,
        area_label as label_of_ward
    from labelled
)

select
    area_code,
    area_name,
    area_type,
    parent_code,
    level,
    {% for level in levels %}
        struct_extract(lineage[least({{ level + 1 }}, len(lineage))], 'code') as level_{{ level }}_code,
        struct_extract(lineage[least({{ level + 1 }}, len(lineage))], 'name') as level_{{ level }}_name,
    {% endfor %}
    coalesce(name_within(lineage, '[ENSW]92'), level_0_name) as country_name,
    coalesce(name_within(lineage, 'E12'), country_name) as region_name,
    if(area_type = 'Ward', area_name, wards.name_of_ward) as ward_name,
    try_cast(regexp_extract(classes.national_code, '[0-9]+$') as integer) as deprivation_decile,
    try_cast(regexp_extract(classes.local_code, '[0-9]+$') as integer) as local_deprivation_decile,
    area_label,
    if(area_type = 'Ward', area_label, wards.label_of_ward) as ward_label
from labelled
left join classes using (area_code)
left join wards using (ward_code)
order by area_code
