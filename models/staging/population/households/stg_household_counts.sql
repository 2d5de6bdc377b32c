select * from {{ source('inputs', 'household_counts') }}
