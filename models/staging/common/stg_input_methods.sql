select
    method,
    subject,
    lead_input,
    has_lead_input,
    data_origin
from {{ source('inputs', 'input_methods') }}
