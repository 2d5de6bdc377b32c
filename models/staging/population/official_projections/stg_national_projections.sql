select * from {{ source('inputs', 'national_projections') }}
