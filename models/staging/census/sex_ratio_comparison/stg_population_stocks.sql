select
    source,
    year,
    sex,
    age,
    population,
    coverage,
    census_base,
    source_file,
    source_line
from {{ source('inputs', 'population_stocks') }}
