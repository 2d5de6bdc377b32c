select
    year,
    area_code,
    households,
    source_file,
    source_line
from {{ source('inputs', 'household_counts') }}
