{#- Everything that has a population by age. A group of small areas may share a code with an area, whose own rows serve. -#}
create table places as
select
    area_code,
    area_name,
    is_group,
    list(part_code || ' ' || share order by part_code)::varchar as parts,
    coalesce(geography, if(is_lowest_area, 'Lowest area', 'Parent area')) as geography
from {{ ref('int_population_members') }}
left join (
    select group_code, min(geography) as geography from {{ ref('int_area_groups') }} group by all
) on is_group and area_code = group_code
group by all;

{% if small_area_table('int_small_area_errors') %}
    insert into places
    select area_code, max(area_name), true, area_code, coalesce(max(types.area_type), max(groups.geography), 'Small area')
    from (select distinct area_code, area_name from {{ ref('int_small_area_errors') }})
    anti join places using (area_code)
    left join (select distinct area_code, area_type from {{ ref('int_small_area_years') }}) as types using (area_code)
    left join (select distinct group_code, geography from {{ ref('int_small_area_groups') }}) as groups on area_code = group_code
    group by area_code;
{% endif %}
