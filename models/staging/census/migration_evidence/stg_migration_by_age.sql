select * from {{ source('inputs', 'migration_by_age') }}
