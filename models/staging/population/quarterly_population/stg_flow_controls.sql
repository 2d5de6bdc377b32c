select
    area_code,
    component,
    direction,
    first_month,
    last_month,
    count,
    status,
    source_file,
    source_line
from {{ source('inputs', 'flow_controls') }}
