{% set share_of_period = 'if(plan.periods_per_year = 1, profile.share, 1)' %}

with planned as (
    select
        plan.data_to,
        plan.quarter_end,
        plan.area_code,
        plan.flow,
        plan.component,
        plan.direction,
        plan.last_period,
        {{ share_of_period }} * coalesce(plan.people, forecasts.forecast) as people,
        {{ share_of_period }} * forecasts.standard_error as standard_error,
        coalesce(plan.status, 'forecast') as status,
        coalesce(plan.basis, case when plan.periods_per_year = 4 then 'quarterly_forecast' else 'annual_forecast' end)
            as basis
    from {{ ref('int_flow_plan') }} as plan
    inner join {{ ref('int_seasonal_profile') }} as profile
        on {{ seasonal_series('plan.flow', 'plan.direction') }} = profile.series
        and quarter(plan.quarter_end) = profile.calendar_quarter
    left join {{ ref('int_series_forecasts') }} as forecasts using (series_id, step)
),

implied_totals as (
    select * from ({{ implied_events() }})
    unpivot (people for flow in (births, deaths))
),

uncovered as (
    select *
    from {{ ref('int_population_quarters') }} as quarters
    cross join (
        values
            ('births', 'in'), ('deaths', 'out'), ('internal', 'in'), ('internal', 'out'),
            ('international', 'in'), ('international', 'out')
    ) as flows (flow, direction)
    anti join planned using (data_to, quarter_end, area_code, flow)
)

select * from planned
union all by name
-- With no source, the base implies births and deaths. It cannot imply migration, which stays null.
select
    uncovered.data_to,
    uncovered.quarter_end,
    uncovered.area_code,
    uncovered.flow,
    uncovered.flow as component,
    uncovered.direction,
    implied_totals.people * profile.share as people,
    'forecast' as status,
    case when implied_totals.people is null then 'unknown' else 'implied_by_base' end as basis
from uncovered
inner join {{ ref('int_seasonal_profile') }} as profile
    on {{ seasonal_series('uncovered.flow', 'uncovered.direction') }} = profile.series
    and quarter(uncovered.quarter_end) = profile.calendar_quarter
left join implied_totals
    on uncovered.area_code = implied_totals.area_code and uncovered.flow = implied_totals.flow
    -- The infants of a finalised year's closing estimate were born in that year.
    and uncovered.base_year + cast(uncovered.is_finalised and uncovered.flow = 'births' as integer)
    = implied_totals.year
