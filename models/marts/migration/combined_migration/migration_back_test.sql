select
    extract_date,
    direction,
    nationality,
    method,
    estimate,
    greatest(estimate - 1.959964 * sqrt(variance), 0) as lower_95,
    estimate + 1.959964 * sqrt(variance) as upper_95,
    known,
    estimate - known as miss,
    miss / nullif(known, 0) as relative_miss,
    known between lower_95 - 1e-6 and upper_95 + 1e-6 as is_within_interval,
    raw_count,
    ratio_estimate,
    added_error,
    {{ data_origin() }} as data_origin
from {{ ref('int_back_tests') }}
