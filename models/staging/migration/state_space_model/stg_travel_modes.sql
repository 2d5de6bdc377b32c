select
    month,
    direction,
    air_passengers,
    surface_passengers,
    source_file,
    source_line
from {{ source('inputs', 'travel_modes') }}
