select
    year,
    sex_ratio,
    source_file,
    source_line
from {{ source('inputs', 'birth_sex_ratios') }}
