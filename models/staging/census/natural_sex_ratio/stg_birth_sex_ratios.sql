select * from {{ source('inputs', 'birth_sex_ratios') }}
