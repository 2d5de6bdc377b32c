select
    border_person_id,
    rapid_person_id,
    source_file,
    source_line,
    {{ reject_reason('person_links') }} as reject_reason
from {{ records(source('inputs', 'person_links')) }}
