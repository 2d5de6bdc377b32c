select
    area_code,
    sex,
    age,
    population,
    census_population
from {{ ref('stg_admin_population') }}
where census_population is not null
qualify year = max(year) over ()
