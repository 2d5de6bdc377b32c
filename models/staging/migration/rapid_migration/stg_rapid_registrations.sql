select
    person_id,
    nationality,
    arrival_date,
    registration_date,
    sex,
    birth_year,
    area_code,
    source_file,
    source_line,
    {{ reject_reason('rapid_registrations') }} as reject_reason
from {{ records(source('inputs', 'rapid_registrations')) }}
