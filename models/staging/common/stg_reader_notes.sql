select
    severity,
    topic,
    file,
    message
from {{ source('inputs', 'reader_notes') }}
