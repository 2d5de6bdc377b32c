select * from {{ source('inputs', 'ips_ages') }}
