select
    base_year,
    year,
    area_code,
    households,
    household_population,
    source_file,
    source_line
from {{ source('inputs', 'household_projections') }}
