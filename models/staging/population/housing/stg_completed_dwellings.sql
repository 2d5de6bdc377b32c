select * from {{ source('inputs', 'completed_dwellings') }}
