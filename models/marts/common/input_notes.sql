select
    *,
    {{ data_origin() }} as data_origin
from (
    {{ worded(ref('stg_reader_notes'), also='file') }}
    union all by name
    select * from {{ ref('int_edition_notes') }}
)
