with changes as (
    select * from {{ ref('int_rti_history') }}
    where b_ratio is not null and (rti_model = 'regional' or area_code = 'all')
)

select
    period_end,
    base_period_end,
    area_code,
    country_of_birth,
    estimator,
    b_ratio,
    population_growth_change,
    payroll_growth_change,
    b_ratio_change,
    change_ratio,
    tau,
    breaks_direction,
    breaks_magnitude,
    fitted_coefficient,
    {{ data_origin() }} as data_origin
from ({{ assumption_checks('changes', 'area_code, country_of_birth, estimator') }})
