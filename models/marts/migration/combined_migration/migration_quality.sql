select
    source,
    measure,
    records,
    {{ data_origin() }} as data_origin
from ({{ local_and_imported('quality', [ref('int_border_quality'), ref('int_rapid_quality')]) }})
