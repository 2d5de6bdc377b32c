select
    year,
    sex,
    age,
    age_to,
    population,
    source_file,
    source_line
from {{ source('inputs', 'population_history') }}
