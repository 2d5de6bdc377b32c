select
    year,
    sex,
    age,
    deaths,
    source_file,
    source_line
from {{ source('inputs', 'cohort_deaths') }}
