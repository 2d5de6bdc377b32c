select
    old_code,
    new_code,
    source_file,
    source_line
from {{ source('inputs', 'area_changes') }}
