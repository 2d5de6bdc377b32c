select * from {{ source('inputs', 'annual_components') }}
