select
    source,
    year,
    direction,
    sex,
    age,
    migrants,
    source_file,
    source_line
from {{ source('inputs', 'migration_by_age') }}
