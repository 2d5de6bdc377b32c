select
    person_id,
    indicator,
    arrival_date,
    source_file,
    source_line,
    {{ reject_reason('arrival_indicators') }} as reject_reason
from {{ records(source('inputs', 'arrival_indicators')) }}
