select * from {{ source('inputs', 'migration_proportions') }}
