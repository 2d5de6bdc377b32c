select
    scenario,
    area_code,
    component,
    first_year,
    last_year,
    factor,
    count,
    adjustment,
    total_fertility_rate,
    source_file,
    source_line
from {{ source('inputs', 'projection_scenarios') }}
