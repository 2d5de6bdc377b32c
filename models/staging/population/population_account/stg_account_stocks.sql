select
    source,
    year,
    area_code,
    sex,
    age,
    people,
    standard_error,
    source_file,
    source_line
from {{ source('inputs', 'account_stocks') }}
