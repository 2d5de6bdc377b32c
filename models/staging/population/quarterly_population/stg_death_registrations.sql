select
    quarter as quarter_end,
    area_code,
    sex,
    age_from,
    age_to,
    registrations,
    source_file,
    source_line
from {{ source('inputs', 'death_registrations') }}
