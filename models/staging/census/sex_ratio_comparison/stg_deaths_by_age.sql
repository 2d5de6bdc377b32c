select * from {{ source('inputs', 'deaths_by_age') }}
