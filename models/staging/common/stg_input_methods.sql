select * from {{ source('inputs', 'input_methods') }}
