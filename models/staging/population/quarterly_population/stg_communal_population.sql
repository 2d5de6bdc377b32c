select * replace (coalesce(age_to, age) as age_to)
from {{ source('inputs', 'communal_population') }}
