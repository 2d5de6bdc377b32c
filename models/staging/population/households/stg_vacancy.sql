select * from {{ source('inputs', 'vacancy') }}
