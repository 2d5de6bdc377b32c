select
    last_day(period_end) as period_end,
    area_code,
    country_of_birth,
    population,
    standard_error,
    source_file,
    source_line
from {{ source('inputs', 'population_by_birth') }}
