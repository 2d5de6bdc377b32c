select * from {{ source('inputs', 'deprivation') }}
