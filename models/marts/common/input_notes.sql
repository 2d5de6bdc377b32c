select
    severity,
    topic,
    file,
    message,
    {{ data_origin() }} as data_origin
from {{ ref('stg_reader_notes') }}
