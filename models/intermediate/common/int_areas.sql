select * from {{ ref('stg_areas') }}
union all
select
    area_code,
    area_name,
    parent_code,
    'ONS workbooks' as source_file,
    0 as source_line
from {{ ref('int_edition_geography') }}
anti join {{ ref('stg_areas') }} using (area_code)
