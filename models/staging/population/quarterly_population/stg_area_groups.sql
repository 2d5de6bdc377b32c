select * replace (coalesce(share, 1) as share)
from {{ source('inputs', 'area_groups') }}
