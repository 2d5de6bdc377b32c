select * from {{ source('inputs', 'migration_margins') }}
