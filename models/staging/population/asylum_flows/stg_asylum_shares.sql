select
    quarter as quarter_end,
    area_code,
    share,
    source_file,
    source_line
from {{ source('inputs', 'asylum_shares') }}
