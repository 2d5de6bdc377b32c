select
    census_year,
    age_from,
    ls_sex_ratio,
    source_file,
    source_line
from {{ source('inputs', 'ls_earlier_run') }}
