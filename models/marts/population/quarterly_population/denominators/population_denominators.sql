select
    *,
    {{ data_origin() }} as data_origin
from (
    select * from {{ ref('int_area_denominators') }}
    union all by name
    select
        *,
        false as is_lowest_area
    from {{ ref('int_small_area_denominators') }}
) as figures
