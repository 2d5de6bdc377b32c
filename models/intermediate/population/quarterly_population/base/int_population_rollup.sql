select
    ancestors.area_code as part_code,
    ancestors.ancestor_code as area_code,
    areas.area_name,
    ancestors.distance = 0 as is_lowest_area,
    count(*) over (partition by ancestors.ancestor_code) as parts
from {{ ref('int_area_ancestors') }} as ancestors
semi join {{ ref('int_mid_year_totals') }} using (area_code)
inner join {{ ref('int_areas') }} as areas on ancestors.ancestor_code = areas.area_code
