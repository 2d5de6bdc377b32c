select
    measure,
    year,
    area_code,
    sex,
    age,
    age_to,
    rate,
    count,
    age_at,
    outside_communal,
    source_file,
    source_line
from {{ source('inputs', 'derived_rates') }}
