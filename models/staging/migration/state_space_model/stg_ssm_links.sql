select * from {{ source('inputs', 'ssm_links') }}
