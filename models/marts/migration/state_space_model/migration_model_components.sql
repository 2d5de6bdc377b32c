select
    series.scenario,
    series.direction,
    series.series,
    series.month,
    exp(series.log_value) as observed,
    exp(components.log_trend) as trend,
    exp(components.log_seasonal) as seasonal_factor,
    exp(components.log_irregular) as irregular_factor,
    components.log_standard_error,
    components.residual,
    components.event,
    case
        when components.event is null then null
        when series.stated_shock or not series.is_learned then 'stated'
        else 'found'
    end as event_basis,
    {{ data_origin() }} as data_origin
from {{ ref('int_ssm_series') }} as series
inner join {{ ref('int_ssm_components') }} as components using (scenario, direction, series, month)
