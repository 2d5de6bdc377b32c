select * from {{ ref('int_population_members') }}
where exists (select 1 from {{ ref('int_projection_areas') }})
union all by name
select
    area_code,
    area_name,
    true as is_lowest_area,
    false as is_group,
    area_code as part_code,
    1 as share,
    1 as parts
from {{ ref('int_projection_areas') }}
where not has_estimates
