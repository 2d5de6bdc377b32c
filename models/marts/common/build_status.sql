-- The hook record_build_status settles the status when the run ends.
with methods as (
    select
        * replace (has_lead_input or (lead_input = 'project_to' and {{ project_to() }} is not null) as has_lead_input)
    from {{ ref('stg_input_methods') }}
)

select
    method,
    subject,
    case when has_lead_input then 'incomplete' else 'skipped' end as status,
    lead_input,
    has_lead_input,
    data_origin
from methods
