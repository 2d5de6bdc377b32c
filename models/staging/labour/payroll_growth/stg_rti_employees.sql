select * from {{ source('inputs', 'rti_employees') }}
