select
    series.area_code,
    series.component,
    series.direction,
    case when series.periods_per_year = 4 then 'quarterly' else 'annual' end as frequency,
    {{ quarters_after('series.last_period', 'forecasts.step * 4 // series.periods_per_year') }} as period_end,
    forecasts.step,
    forecasts.forecast,
    forecasts.standard_error,
    cast(forecasts.model as varchar) as model,
    forecasts.rmse,
    cast(forecasts.evaluation as varchar) as evaluation,
    forecasts.observations,
    series.last_period as last_known_period,
    known.basis <> 'annual_total' and known.status = 'provisional' as uses_provisional_data,
    {{ data_origin() }} as data_origin
from {{ ref('int_series_forecasts') }} as forecasts
inner join {{ ref('int_flow_series') }} as series using (series_id)
inner join {{ ref('int_known_flows') }} as known using (area_code, periods_per_year, component, direction)
where series.data_to = {{ all_data() }} and known.period_end = series.last_period
