select
    measure,
    statistic,
    variable as variable_name,
    category,
    denominator,
    denominator_category,
    breakdown,
    among,
    among_category,
    age_from,
    age_to,
    source_file,
    source_line
from {{ source('inputs', 'survey_measures') }}
