{% set key = 'scenario, direction, series' %}

with indicators as (
    select distinct
        links.scenario,
        indicators.*
    from {{ ref('int_ssm_indicators') }} as indicators
    inner join {{ ref('int_ssm_links') }} as links using (direction, series)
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
        relative_error,
        has_standard_error
    from {{ ref('int_ssm_survey') }}
    union all
    select
        {{ key }},
        false as is_group,
        month,
        case
            when count > 0 then ln(count)
            else error({{ at_source('indicators') }} || 'the count is 0, which has no logarithm. Leave it blank')
        end as log_value,
        null as relative_error,
        null as has_standard_error
    from indicators
    where month >= (select first_month from spans)
),

grid as (
    select
        *,
        {{ months_from('first_month', 'last_data_month + interval ' ~ setting('ssm_forecast_months') ~ ' month') }}
            as month
    from (select distinct {{ key }}, is_group from observations) as all_series
    cross join spans
),

-- A row that names no series reaches them all, except that indicators are left out only by name.
overrides as (
    select
        grid.scenario,
        grid.direction,
        grid.series,
        grid.month,
        bool_or(stated.treatment = 'shock') filter (where stated.treatment in ('shock', 'calm')) as stated_shock,
        bool_or(stated.treatment = 'keep') as is_kept,
        bool_or(stated.treatment = 'missing') as is_left_out
    from grid
    inner join {{ ref('stg_ssm_outliers') }} as stated
        on grid.scenario = stated.scenario
        and grid.direction = coalesce(stated.direction, grid.direction)
        and grid.month between stated.first_month and coalesce(stated.last_month, stated.first_month)
    where case
            when stated.indicator is not null then starts_with(grid.series, stated.indicator || ':')
            when stated.nationality is not null
                then grid.series = if(stated.nationality = 'total', 'all', stated.nationality)
            else grid.is_group or stated.treatment <> 'missing'
        end
    group by grid.scenario, grid.direction, grid.series, grid.month
)

select
    {{ key }},
    month,
    is_group,
    case when overrides.is_left_out is not true then observations.log_value end as log_value,
    observations.relative_error,
    observations.has_standard_error,
    overrides.stated_shock,
    overrides.is_kept,
    month > grid.last_data_month as is_forecast,
    scenarios.is_published,
    scenarios.is_learned
from grid
inner join {{ ref('int_ssm_scenarios') }} as scenarios using (scenario)
left join observations using ({{ key }}, is_group, month)
left join overrides using ({{ key }}, month)
