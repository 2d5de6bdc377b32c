select * from {{ source('inputs', 'account_stocks') }}
