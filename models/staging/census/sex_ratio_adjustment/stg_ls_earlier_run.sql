select * from {{ source('inputs', 'ls_earlier_run') }}
