select
    area_code,
    relative_error,
    source_file,
    source_line
from {{ source('inputs', 'census_errors') }}
