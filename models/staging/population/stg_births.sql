select
    quarter as quarter_end,
    area_code,
    sex,
    occurrences,
    registered_in_quarter,
    source_file,
    source_line
from {{ source('inputs', 'births') }}
