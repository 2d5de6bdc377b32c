select * from {{ source('inputs', 'seasonal_profile') }}
