{% set paper_loading, learned_error = 1, fitted('learned_loading_error') %}
{% set flow = 'scenario, direction, nationality' %}

with indicators as (
    select
        direction,
        indicator,
        form,
        series,
        max(month) as indicator_ends,
        count(*) filter (where month >= (select min(month) from {{ ref('int_ssm_survey') }})) >= 36
        and count(distinct month(month)) = 12 and min(count) > 0 as can_be_fitted
    from {{ ref('int_ssm_indicators') }}
    group by direction, indicator, form, series
),

-- Each group's longest run of missing months. One that runs to the end of the indicators counts too.
gaps as (
    select
        {{ flow }},
        cast(month + interval 1 month as date) as gap_starts,
        date_diff('month', gap_starts, coalesce(
            lead(month) over (partition by {{ flow }} order by month),
            (select max(indicator_ends) + 31 from indicators)
        )) as gap_months
    from {{ ref('int_ssm_survey') }}
),

survey_groups as (
    select * from gaps
    qualify row_number() over (partition by {{ flow }} order by gap_months desc, gap_starts desc) = 1
),

links as (
    select * from {{ ref('stg_ssm_links') }}
    union all by name
    select * from {{ ref('built_in_ssm_links') }}
),

group_links as (
    select
        survey_groups.*,
        links.* exclude (scenario, direction, nationality),
        scenarios.is_learned
    from survey_groups
    inner join {{ ref('int_ssm_scenarios') }} as scenarios using (scenario)
    inner join links
        on survey_groups.scenario = links.scenario
        and survey_groups.direction = coalesce(links.direction, survey_groups.direction)
        and survey_groups.nationality
        = if(links.nationality = 'total', 'all', coalesce(links.nationality, survey_groups.nationality))
    -- In a learned scenario, the rows that name a group most closely replace the others, and the built-in one.
    qualify not scenarios.is_learned or rank() over (
            partition by survey_groups.scenario, survey_groups.direction, survey_groups.nationality
            order by links.source_file is null, links.nationality is null, links.direction is null
        ) = 1
),

matched as (
    select
        links.* exclude (indicator, form),
        case
            when indicators.series is not null or links.source_file is null and links.first_month is null
                then indicators.series
            else error(
                    coalesce({{ at_source('links') }}, '') || 'the scenario ' || links.scenario || ' needs the '
                    || coalesce(links.form, 'same') || ' form of the indicator ' || coalesce(links.indicator, 'border')
                    || ' for ' || links.direction || ', which border_monthly and travel_modes do not give'
                )
        end as series,
        -- A link that names no indicator and no date is shared among all the indicators.
        links.first_month is null and links.indicator is null as is_shared,
        indicators.indicator_ends,
        indicators.can_be_fitted
    from group_links as links
    left join indicators
        on links.direction = indicators.direction and coalesce(links.form, 'same') = indicators.form
        and coalesce(links.indicator, if(links.first_month is null, indicators.indicator, 'border'))
        = indicators.indicator
    qualify not links.is_learned or row_number() over (
            partition by links.scenario, links.direction, links.nationality, indicators.series
            order by links.indicator is null, links.source_line
        ) = 1
),

shared as (
    select
        *,
        if(is_shared, count(*) over (partition by {{ flow }}, is_shared), 1) as sharers
    from matched
)

select
    {{ flow }},
    series,
    if(is_learned, date '1800-01-01', coalesce(first_month, gap_starts)) as first_month,
    coalesce(last_month, date '2200-01-01') as last_month,
    coalesce(loading, {{ paper_loading }}) / sharers as loading,
    coalesce(loading_error, if(is_learned and loading is null, {{ learned_error }}, 0)) as loading_error,
    coalesce(own_shock, 0) as own_shock,
    coalesce(own_shock_error, 0) as own_shock_error
from shared
-- An indicator that ends before the gap fills nothing, but a link can still be learned from it.
where coalesce(shared.first_month, gap_starts) <= indicator_ends or is_learned and can_be_fitted
