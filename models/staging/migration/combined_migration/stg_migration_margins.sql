select
    year,
    direction,
    nationality,
    reason,
    sex,
    age_from,
    area_code,
    people,
    source_file,
    source_line
from {{ source('inputs', 'migration_margins') }}
