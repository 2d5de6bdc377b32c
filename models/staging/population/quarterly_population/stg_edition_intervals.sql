select * exclude (source_file, source_line)
from {{ source('inputs', 'edition_intervals') }}
