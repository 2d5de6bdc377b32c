select
    person_id,
    crossing_date,
    direction,
    source_file,
    source_line,
    {{ reject_reason('border_crossings') }} as reject_reason
from {{ records(source('inputs', 'border_crossings')) }}
