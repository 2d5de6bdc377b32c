select
    quarter as quarter_end,
    * exclude (quarter, status),
    case when status = 'provisional' then 'provisional' else 'observed' end as status
from {{ source('inputs', 'asylum_applications') }}
