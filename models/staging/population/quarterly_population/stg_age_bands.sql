select * from {{ source('inputs', 'age_bands') }}
