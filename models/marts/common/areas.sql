with places as (
    select
        area_code,
        cast(max(distance) as integer) as level,
        arg_max(ancestor_code, distance) as top_code
    from {{ ref('int_area_ancestors') }}
    group by area_code
)

select
    areas.area_code,
    areas.area_name,
    areas.parent_code,
    parents.area_name as parent_name,
    places.top_code,
    places.level,
    not exists (
        select 1 from {{ ref('int_areas') }} as children
        where children.parent_code = areas.area_code)
        as has_no_parts,
    areas.area_code in (select area_code from {{ ref('int_my_areas') }}) as is_my_area,
    {{ data_origin() }} as data_origin
from {{ ref('int_areas') }} as areas
inner join places on areas.area_code = places.area_code
left join {{ ref('int_areas') }} as parents on areas.parent_code = parents.area_code
