select
    year,
    area_code,
    sex,
    age,
    population * mortality_rate as deaths
from {{ ref('int_mid_year_population') }}
inner join {{ ref('int_mortality_rates') }} using (year, sex, age)
