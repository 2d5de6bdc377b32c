select
    source,
    period_type,
    period_end,
    direction,
    nationality,
    published,
    age_in_months,
    estimate,
    lag(published) over vintages as previously_published,
    estimate - lag(estimate) over vintages as revision,
    estimate - first(estimate) over vintages as revision_since_first,
    latest_estimate - estimate as revision_to_latest,
    is_latest,
    {{ data_origin() }} as data_origin
from {{ ref('int_vintages') }}
window vintages as (partition by source, period_type, period_end, direction, nationality order by published)
