select * from {{ source('inputs', 'official_migration') }}
