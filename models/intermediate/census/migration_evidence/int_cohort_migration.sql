select
    * exclude (source_file, source_line),
    year - age as cohort,
    case when direction = 'in' then migrants else -migrants end as signed_migrants,
    {{ stable_sum('migrants', 'partition by source, year, direction') }} as all_migrants,
    age = max(age) over (partition by source, year) as is_open_age
from {{ ref('stg_migration_by_age') }}
