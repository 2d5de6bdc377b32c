select
    source,
    year,
    sex,
    age,
    population,
    source_file,
    source_line
from {{ source('inputs', 'population_stocks') }}
