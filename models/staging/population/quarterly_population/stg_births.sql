select
    coalesce(quarter, {{ quarter_of('month') }}) as quarter_end,
    month,
    area_code,
    sex,
    occurrences,
    registered_in_quarter,
    source_file,
    source_line
from {{ source('inputs', 'births') }}
