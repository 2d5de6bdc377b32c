select * from {{ source('inputs', 'travel_modes') }}
