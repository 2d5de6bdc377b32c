select
    geography,
    group_code,
    group_name,
    area_code,
    coalesce(share, 1) as share,
    source_file,
    source_line
from {{ source('inputs', 'area_groups') }}
