select * from {{ source('inputs', 'population_history') }}
