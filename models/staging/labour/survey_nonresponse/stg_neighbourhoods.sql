select * from {{ source('inputs', 'neighbourhoods') }}
