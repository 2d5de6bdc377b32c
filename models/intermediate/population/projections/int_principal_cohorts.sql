-- Whatever a cohort's flows leave unexplained joins those who arrive or leave internally.
select
    year,
    area_code,
    sex,
    age,
    population,
    at_risk,
    in_place,
    births,
    deaths,
    internal_in + greatest(unexplained - in_place, 0) as arrivals,
    internal_out - least(unexplained - in_place, 0) as leavers,
    international_in,
    international_out,
    reference_births as expected_births,
    reference_deaths as expected_deaths
from ({{ cohort_roll(ref('int_principal_flows'), ref('int_principal_cells')) }})
