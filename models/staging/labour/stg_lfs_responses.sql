select
    last_day(coalesce(
        period_end,
        {{ setting('lfs_period') or 'null' }},
        error(source_file || ' has no period_end; add the column, or set the var lfs_period to a month such as 2021-06')
    )) as period_end,
    person_id,
    household_id,
    area_code,
    sex,
    age,
    country_of_birth,
    tenure,
    economic_activity,
    coalesce(design_weight, previous_weight) as design_weight,
    coalesce(previous_weight, design_weight) as previous_weight,
    source_file,
    source_line
from {{ records(source('inputs', 'lfs_responses')) }}
