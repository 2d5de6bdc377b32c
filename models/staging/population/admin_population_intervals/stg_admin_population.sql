select * from {{ source('inputs', 'admin_population') }}
