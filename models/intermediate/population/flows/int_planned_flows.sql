with plan as (
    select
        plan.*,
        case when plan.periods_per_year = 1 then profile.share else 1 end as share_of_period
    from {{ ref('int_flow_plan') }} as plan
    inner join {{ ref('int_seasonal_profile') }} as profile
        on {{ seasonal_series('plan.flow', 'plan.direction') }} = profile.series
        and quarter(plan.quarter_end) = profile.calendar_quarter
)

select
    plan.data_to,
    plan.quarter_end,
    plan.area_code,
    plan.flow,
    plan.component,
    plan.direction,
    plan.share_of_period * coalesce(plan.people, forecasts.forecast) as people,
    plan.share_of_period * forecasts.standard_error as standard_error,
    coalesce(plan.status, 'forecast') as status,
    coalesce(plan.basis, case when plan.periods_per_year = 4 then 'quarterly_forecast' else 'annual_forecast' end)
        as basis
from plan
left join {{ ref('int_series_forecasts') }} as forecasts using (series_id, step)
