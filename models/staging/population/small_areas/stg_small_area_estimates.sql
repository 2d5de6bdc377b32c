select * replace (coalesce(sex, 'persons') as sex)
from {{ source('inputs', 'small_area_estimates') }}
