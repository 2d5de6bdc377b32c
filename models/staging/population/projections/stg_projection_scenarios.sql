select * from {{ source('inputs', 'projection_scenarios') }}
