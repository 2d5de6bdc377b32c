select
    series.scenario,
    series.direction,
    series.series as nationality,
    series.month,
    series.is_published,
    exp(components.log_trend + components.log_seasonal) as estimate,
    components.log_standard_error,
    exp(series.log_value) as survey_estimate,
    case
        when series.is_forecast then 'forecast'
        when series.log_value is null then 'provisional'
        else 'observed'
    end as status
from {{ ref('int_ssm_series') }} as series
inner join {{ ref('int_ssm_components') }} as components using (scenario, direction, series, month)
where series.is_group
