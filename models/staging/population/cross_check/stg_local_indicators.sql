select
    * exclude (sex, age, age_to),
    coalesce(sex, 'persons') as sex,
    coalesce(age, 0) as age_from,
    coalesce(age_to, age, 125) as age_to
from {{ source('inputs', 'local_indicators') }}
