select
    severity,
    topic,
    file,
    message,
    {{ data_origin() }} as data_origin
from (
    select * from {{ ref('stg_reader_notes') }}
    union all
    select * from {{ ref('int_edition_notes') }}
) as notes
