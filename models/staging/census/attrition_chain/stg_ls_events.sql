{{ config(tags=base_tags()) }}

select
    member_id,
    sex,
    date_of_birth,
    event,
    event_date,
    source_file,
    source_line,
    {{ reject_reason('ls_events') }} as reject_reason
from {{ records(source('inputs', 'ls_events')) }}
