with counts as (
    select * from {{ ref('int_border_quality') }}
    union all
    select * from {{ ref('int_rapid_quality') }}
)

select
    source,
    measure,
    records,
    {{ data_origin() }} as data_origin
from counts
