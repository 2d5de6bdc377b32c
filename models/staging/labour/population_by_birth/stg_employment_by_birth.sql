select
    last_day(period_end) as period_end,
    country_of_birth,
    employed,
    employed_nationals,
    source_file,
    source_line
from {{ source('inputs', 'employment_by_birth') }}
