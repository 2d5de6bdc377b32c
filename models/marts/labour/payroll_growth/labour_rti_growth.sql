with base as (
    select * from {{ ref('int_rti_growth') }} as growth
    where period_end = last_day({{ setting('rti_base_period') }})
)

select
    growth.period_end,
    growth.rti_model,
    growth.rti_area,
    growth.nationality,
    growth.estimator,
    growth.counts,
    growth.employees,
    growth.uk_growth,
    growth.payroll_growth,
    growth.payroll_growth - base.payroll_growth as payroll_growth_change,
    {{ setting('rti_coefficient') }} * payroll_growth_change as growth_adjustment,
    {{ data_origin() }} as data_origin
from {{ ref('int_rti_growth') }} as growth
left join base using (rti_model, rti_area, nationality, estimator)
