select
    coalesce(quarter, {{ quarter_of('month') }}) as quarter_end,
    * exclude (quarter)
from {{ source('inputs', 'births') }}
