with survey as (
    select * from {{ ref('int_ssm_survey') }}
),

indicators as (
    select
        used.scenario,
        indicators.*
    from {{ ref('int_ssm_indicators') }} as indicators
    inner join (
        select distinct
            scenario,
            direction,
            series
        from {{ ref('int_ssm_links') }}
    ) as used
        using (direction, series)
),

spans as (
    select
        min(month) as first_month,
        greatest(max(month), (select max(month) from {{ ref('int_ssm_indicators') }})) as last_data_month
    from {{ ref('stg_ips_monthly') }}
    where estimate is not null
),

observations as (
    select
        scenario,
        direction,
        nationality as series,
        true as is_group,
        month,
        ln(estimate) as log_value,
        relative_error
    from survey
    union all
    select
        scenario,
        direction,
        series,
        false as is_group,
        month,
        case
            when count > 0 then ln(count)
            else error({{ at_source('indicators') }} || 'the count is 0, which has no logarithm. Leave it blank')
        end as log_value,
        null as relative_error
    from indicators
    where month >= (select first_month from spans)
),

grid as (
    select
        *,
        {{ months_from('first_month', 'last_data_month + interval ' ~ setting('ssm_forecast_months') ~ ' month') }}
            as month
    from (
        select distinct
            scenario,
            direction,
            series,
            is_group
        from observations
    ) as all_series
    cross join spans
)

select
    scenario,
    direction,
    series,
    month,
    is_group,
    observations.log_value,
    observations.relative_error,
    month > grid.last_data_month as is_forecast,
    scenarios.is_published
from grid
inner join {{ ref('int_ssm_scenarios') }} as scenarios using (scenario)
left join observations using (scenario, direction, series, is_group, month)
