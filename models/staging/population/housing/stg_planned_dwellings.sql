select * from {{ source('inputs', 'planned_dwellings') }}
