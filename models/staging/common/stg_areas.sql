select
    area_code,
    area_name,
    parent_code,
    source_file,
    source_line
from {{ source('inputs', 'areas') }}
