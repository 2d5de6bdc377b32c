select * from {{ source('inputs', 'household_projections') }}
