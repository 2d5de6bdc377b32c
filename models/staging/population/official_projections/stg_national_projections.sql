select
    country,
    base_year,
    variant,
    measure,
    year,
    sex,
    age,
    value,
    source_file,
    source_line
from {{ source('inputs', 'national_projections') }}
