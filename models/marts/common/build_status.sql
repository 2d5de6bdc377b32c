-- The hook record_build_status settles the status when the run ends.
select
    method,
    subject,
    case when has_lead_input then 'incomplete' else 'skipped' end as status,
    lead_input,
    has_lead_input,
    data_origin
from {{ ref('stg_input_methods') }}
