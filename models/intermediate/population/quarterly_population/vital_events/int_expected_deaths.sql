select
    year,
    area_code,
    sex,
    age,
    population,
    population * mortality_rate as deaths,
    population * risk_in_year as cohort_deaths,
    -- As many are taken to be born as there are infants, and they live half of the year.
    case when age = 0 then population * mortality_rate / 2 else 0 end as newborn_deaths
from {{ ref('int_mid_year_population') }}
inner join {{ ref('int_mortality_rates') }} using (year, sex, age)
