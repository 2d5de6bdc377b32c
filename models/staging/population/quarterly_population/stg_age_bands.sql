select
    band,
    age_from,
    age_to,
    source_file,
    source_line
from {{ source('inputs', 'age_bands') }}
