select * from {{ source('inputs', 'areas') }}
