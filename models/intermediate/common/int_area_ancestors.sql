with recursive ancestors as (
    select
        area_code,
        area_code as ancestor_code,
        0 as distance
    from {{ ref('int_areas') }} as areas
    union all
    select
        ancestors.area_code,
        areas.parent_code as ancestor_code,
        ancestors.distance + 1 as distance
    from ancestors
    inner join {{ ref('int_areas') }} as areas on ancestors.ancestor_code = areas.area_code
    where areas.parent_code is not null
)

select * from ancestors
