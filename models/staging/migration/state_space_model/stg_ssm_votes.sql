select * from {{ source('inputs', 'ssm_votes') }}
