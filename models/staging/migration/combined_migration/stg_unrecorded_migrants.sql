select
    quarter as quarter_end,
    direction,
    nationality,
    reason,
    people,
    source_file,
    source_line
from {{ source('inputs', 'unrecorded_migrants') }}
