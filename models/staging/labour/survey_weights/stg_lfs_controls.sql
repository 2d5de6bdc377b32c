select
    last_day(coalesce(
        period_end,
        {{ setting('lfs_period') or 'null' }},
        error(source_file || ' has no period_end; add the column, or set the var lfs_period to a month such as 2021-06')
    )) as period_end,
    * exclude (period_end, variables),
    nullif(variables, '{}') as variables
from {{ source('inputs', 'lfs_controls') }}
