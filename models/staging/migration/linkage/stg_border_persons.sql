select
    person_id,
    given_name,
    family_name,
    birth_date,
    sex,
    source_file,
    source_line,
    {{ reject_reason('border_persons') }} as reject_reason
from {{ records(source('inputs', 'border_persons')) }}
