select
    area_code,
    vacancy_rate,
    dwellings,
    year,
    source_file,
    source_line
from {{ source('inputs', 'vacancy') }}
