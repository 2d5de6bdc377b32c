select
    severity,
    topic,
    file,
    cause,
    advice,
    codes,
    last_year
from {{ source('inputs', 'reader_notes') }}
