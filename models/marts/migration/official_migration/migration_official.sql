select
    published,
    period_end,
    direction,
    nationality,
    estimate,
    lower_95,
    upper_95,
    case when is_provisional then 'provisional' when not is_provisional then 'final' end as status,
    estimate - lag(estimate) over (partition by period_end, direction, nationality order by published) as revision,
    is_latest_publication,
    {{ data_origin() }} as data_origin
from {{ ref('int_official_migration') }}
