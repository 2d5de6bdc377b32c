select
    year,
    sex_ratio,
    coverage,
    source_file,
    source_line
from {{ source('inputs', 'birth_sex_ratios') }}
