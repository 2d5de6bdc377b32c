select
    person_id,
    linked_id,
    naturalised_on,
    source_file,
    source_line,
    {{ reject_reason('linked_identifiers') }} as reject_reason
from {{ records(source('inputs', 'linked_identifiers')) }}
