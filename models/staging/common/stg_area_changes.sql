select * from {{ source('inputs', 'area_changes') }}
