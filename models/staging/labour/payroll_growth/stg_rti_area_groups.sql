select
    area_code,
    area_group,
    source_file,
    source_line
from {{ source('inputs', 'rti_area_groups') }}
