select * from {{ source('inputs', 'derived_rates') }}
