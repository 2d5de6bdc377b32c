select
    last_day(coalesce(
        period_end,
        {{ setting('lfs_period') or 'null' }},
        error(source_file || ' has no period_end; add the column, or set the var lfs_period to a month such as 2021-06')
    )) as period_end,
    area_code,
    sex,
    age_from,
    age_to,
    country_of_birth,
    tenure,
    nullif(variables, '{}') as variables,
    total_of,
    total,
    share,
    source_file,
    source_line
from {{ source('inputs', 'lfs_controls') }}
