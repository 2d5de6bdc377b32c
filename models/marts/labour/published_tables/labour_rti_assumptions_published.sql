select
    period_end,
    country_of_birth,
    population_growth_change,
    payroll_growth_change,
    b_ratio_change,
    change_ratio,
    tau,
    breaks_direction,
    breaks_magnitude,
    fitted_coefficient,
    'published' as data_origin
from ({{ assumption_checks(ref('ons_rti_evaluation'), 'country_of_birth') }})
