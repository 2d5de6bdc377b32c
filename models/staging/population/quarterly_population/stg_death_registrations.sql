select * rename (quarter as quarter_end)
from {{ source('inputs', 'death_registrations') }}
