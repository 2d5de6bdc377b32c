select * from {{ source('inputs', 'population_stocks') }}
