select
    area_code,
    parent_code
from small_areas
union distinct
select
    group_code as area_code,
    parent_code
from area_groups
inner join small_areas using (area_code)
