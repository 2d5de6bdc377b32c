with counts as (
    {{ local_and_imported('quality', [ref('int_border_quality'), ref('int_rapid_quality')]) }}
)

select
    source,
    measure,
    records,
    {{ data_origin() }} as data_origin
from counts
