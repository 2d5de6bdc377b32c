select
    edition,
    flow,
    counted_by,
    month,
    area_code,
    area_name,
    people,
    is_provisional,
    source_file,
    source_line
from {{ source('inputs', 'monthly_events') }}
