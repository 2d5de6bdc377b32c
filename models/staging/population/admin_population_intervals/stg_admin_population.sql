select
    year,
    area_code,
    sex,
    age,
    population,
    census_population,
    source_file,
    source_line
from {{ source('inputs', 'admin_population') }}
