select
    *,
    {{ reject_reason('record_aggregates') }} as reject_reason
from {{ records(source('inputs', 'record_aggregates')) }}
