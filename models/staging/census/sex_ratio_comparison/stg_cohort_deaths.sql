select * from {{ source('inputs', 'cohort_deaths') }}
