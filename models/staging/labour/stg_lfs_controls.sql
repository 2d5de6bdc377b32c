select
    last_day(period_end) as period_end,
    area_code,
    sex,
    age_from,
    age_to,
    country_of_birth,
    tenure,
    total,
    source_file,
    source_line
from {{ source('inputs', 'lfs_controls') }}
