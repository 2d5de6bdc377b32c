select * rename (quarter as quarter_end)
from {{ source('inputs', 'forecast_overrides') }}
