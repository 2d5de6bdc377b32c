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
    where code not in (select areas.area_code from areas)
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
    coalesce(name_within(lineage, 'E12'), country_name) as region_name
from every_area
order by area_code
