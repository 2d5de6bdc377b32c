select
    period_end,
    characteristic,
    coefficient,
    standard_error,
    {{ data_origin() }} as data_origin
from {{ ref('int_lfs_response_model') }}
