select
    quarter as quarter_end,
    area_code,
    component,
    direction,
    count,
    adjustment,
    reason,
    source_file,
    source_line
from {{ source('inputs', 'forecast_overrides') }}
