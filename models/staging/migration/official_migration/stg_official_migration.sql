select
    edition,
    published,
    period_end,
    direction,
    nationality,
    estimate,
    lower_95,
    upper_95,
    is_provisional,
    source_file,
    source_line
from {{ source('inputs', 'official_migration') }}
