with members as (
    select * from {{ my_members(ref('int_projection_members')) }}
    where not is_group
),

summed as (
    select
        cells.scenario,
        cells.year,
        members.area_code,
        cells.sex,
        cells.age,
        {{ stable_sum('cells.population') }} as population
    from {{ ref('int_projected_cells') }} as cells
    inner join members on cells.area_code = members.part_code
    where not members.is_lowest_area
    group by all
    union all
    select * from {{ ref('int_projected_cells') }} as cells
)

select
    scenario,
    year,
    area_code,
    areas.area_name,
    areas.is_lowest_area,
    sex,
    age,
    population,
    {{ data_origin() }} as data_origin
from summed
inner join (select distinct * exclude (part_code, share) from members) as areas using (area_code)
