select * from {{ source('inputs', 'subnational_projections') }}
