select
    indicator,
    year,
    date,
    area_code,
    coalesce(sex, 'persons') as sex,
    coalesce(age, 0) as age_from,
    coalesce(age_to, age, 125) as age_to,
    count,
    source_file,
    source_line
from {{ source('inputs', 'local_indicators') }}
