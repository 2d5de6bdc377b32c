select
    edition,
    year,
    area_code,
    population,
    lower_95,
    upper_95
from {{ source('inputs', 'edition_intervals') }}
