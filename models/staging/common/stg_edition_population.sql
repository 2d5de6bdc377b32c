select
    edition,
    area_code,
    year,
    sex,
    age,
    population,
    source_file,
    source_line
from {{ source('inputs', 'edition_population') }}
