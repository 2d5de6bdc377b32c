select
    series.scenario,
    series.direction,
    series.series as nationality,
    series.month,
    series.is_published,
    exp(components.log_trend + components.log_seasonal + components.log_irregular) as estimate,
    components.log_standard_error,
    case when components.event is null or components.event <> 'outlier' then exp(series.log_value) end
        as survey_estimate,
    coalesce(components.event in ('shock', 'linked_shock'), false) as is_in_shock,
    case
        when series.is_forecast then 'forecast'
        when survey_estimate is null then 'provisional'
        else 'observed'
    end as status
from {{ ref('int_ssm_series') }} as series
inner join {{ ref('int_ssm_components') }} as components using (scenario, direction, series, month)
where series.is_group
