select * from {{ source('inputs', 'monthly_events') }}
