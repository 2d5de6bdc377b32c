select * exclude (message)
from {{ source('inputs', 'reader_notes') }}
