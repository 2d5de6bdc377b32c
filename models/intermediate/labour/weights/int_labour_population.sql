-- The one place where the survey's controls read a population by age.
select
    quarter_end,
    area_code,
    sex,
    age,
    population
from {{ ref('int_population_by_age') }}
