select
    adjustment,
    direction,
    nationality,
    category,
    year,
    proportion,
    standard_error,
    source_file,
    source_line
from {{ source('inputs', 'migration_proportions') }}
