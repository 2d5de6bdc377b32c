select * from {{ source('inputs', 'census_errors') }}
