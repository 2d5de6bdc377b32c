select * rename (quarter as quarter_end)
from {{ source('inputs', 'asylum_shares') }}
