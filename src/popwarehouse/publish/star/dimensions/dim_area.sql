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

issued_names as (
    select distinct
        area_code,
        area_name
    from population_official
    union
    select distinct
        area_code,
        area_name
    from population_official_projections
),

as_issued as (
    select
        area_code as code,
        min(readable_name(area_code, area_name)) as former_name
    from issued_names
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
        {% for column, geography in {
            'ward_name': 'Ward',
            'deprivation_decile': 'National deprivation decile by authority',
            'local_deprivation_decile': 'Local deprivation decile'
        }.items() %}
            first(
                {{ 'group_name' if loop.first else "regexp_extract(group_code, '[0-9]+$')" }}
                order by share desc, group_code
            ) filter (where geography = '{{ geography }}') as {{ column }}{{ ',' if not loop.last }}
        {% endfor %}
    from area_groups
    semi join small_areas using (area_code)
    group by area_code
),

every_area as (
    select * from nested
    union all by name
    select * from outside_the_hierarchy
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
    if(area_type = 'Ward', area_name, classes.ward_name) as ward_name,
    try_cast(classes.deprivation_decile as integer) as deprivation_decile,
    try_cast(classes.local_deprivation_decile as integer) as local_deprivation_decile
from every_area
left join classes using (area_code)
order by area_code
