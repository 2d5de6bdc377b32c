with survey as (
    select * from {{ ref('int_ssm_survey') }}
),

indicators as (
    select
        direction,
        indicator,
        form,
        series,
        max(month) as indicator_ends
    from {{ ref('int_ssm_indicators') }}
    group by direction, indicator, form, series
),

-- Each group's longest run of missing months. One that runs to the end of the indicators counts too.
gaps as (
    select
        scenario,
        direction,
        nationality,
        cast(month + interval 1 month as date) as gap_starts,
        date_diff('month', gap_starts, coalesce(
            lead(month) over (partition by scenario, direction, nationality order by month),
            (select max(indicator_ends) + 31 from indicators)
        )) as gap_months
    from survey
),

survey_groups as (
    select * from gaps
    qualify row_number() over (partition by scenario, direction, nationality order by gap_months desc, gap_starts desc)
        = 1
),

links as (
    select * from {{ ref('stg_ssm_links') }}
    union all by name
    select * from {{ ref('built_in_ssm_links') }}
),

matched as (
    select
        survey_groups.scenario,
        survey_groups.direction,
        survey_groups.nationality,
        case
            when indicators.series is not null or links.first_month is null then indicators.series
            else error(
                    coalesce({{ at_source('links') }}, '') || 'the scenario ' || links.scenario || ' needs the '
                    || coalesce(links.form, 'same') || ' form of the indicator ' || coalesce(links.indicator, 'border')
                    || ' for ' || survey_groups.direction || ', which border_monthly and travel_modes do not give'
                )
        end as series,
        coalesce(links.first_month, survey_groups.gap_starts) as first_month,
        coalesce(links.last_month, date '2200-01-01') as last_month,
        -- A link that names no indicator and no date is shared among all the indicators.
        count(*)
            over (
                partition by
                    survey_groups.scenario,
                    survey_groups.direction,
                    survey_groups.nationality,
                    links.first_month is null
            )
            as sharers,
        coalesce(links.loading, 1) / case when links.first_month is null then sharers else 1 end as loading,
        coalesce(links.loading_error, 0) as loading_error,
        coalesce(links.own_shock, 0) as own_shock,
        coalesce(links.own_shock_error, 0) as own_shock_error,
        indicators.indicator_ends
    from survey_groups
    inner join links
        on survey_groups.scenario = links.scenario
        and survey_groups.direction = coalesce(links.direction, survey_groups.direction)
        and survey_groups.nationality = coalesce(links.nationality, survey_groups.nationality)
    left join indicators
        on survey_groups.direction = indicators.direction and coalesce(links.form, 'same') = indicators.form
        and (links.first_month is null or coalesce(links.indicator, 'border') = indicators.indicator)
)

select * exclude (sharers, indicator_ends)
from matched
where first_month <= indicator_ends
