select * from {{ source('inputs', 'account_flows') }}
