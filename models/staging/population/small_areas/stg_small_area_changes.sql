select
    old_code,
    new_code,
    old_name,
    new_name,
    source_file,
    source_line
from {{ source('inputs', 'small_area_changes') }}
