select * from {{ source('inputs', 'flow_controls') }}
