select
    edition,
    published,
    period_end,
    direction,
    migrants,
    sex,
    age_from,
    people
from {{ source('inputs', 'official_migration_ages') }}
