select
    person_id,
    nationality,
    visa_type,
    start_date,
    end_date,
    sex,
    birth_year,
    area_code,
    source_file,
    source_line,
    {{ reject_reason('visas') }} as reject_reason
from {{ records(source('inputs', 'visas')) }}
