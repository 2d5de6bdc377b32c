select
    coalesce(quarter, {{ quarter_of('month') }}) as quarter_end,
    month,
    area_code,
    sex,
    age_at_quarter_end,
    age_at_death,
    occurrences,
    source_file,
    source_line
from {{ source('inputs', 'deaths') }}
