select
    year,
    area_code,
    sex,
    unnest(range(len(people)))::integer as age,
    unnest(people) as population,
    parent_code,
    area_type
from {{ ref('int_small_area_years') }}
