select * rename (quarter as quarter_end)
from {{ source('inputs', 'unrecorded_migrants') }}
