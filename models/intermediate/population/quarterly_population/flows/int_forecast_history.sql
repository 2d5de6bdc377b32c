-- The shares of the year of the four quarters that follow each calendar quarter.
with profiles as (
    select
        profile.series,
        quarters.calendar_quarter,
        list(profile.share order by (profile.calendar_quarter - quarters.calendar_quarter + 3) % 4) as profile
    from {{ ref('int_seasonal_profile') }} as profile
    cross join range(1, 5) as quarters (calendar_quarter)
    group by all
),

needed as (
    select
        series_id,
        max(step) as steps
    from {{ ref('int_flow_plan') }}
    where step is not null
    group by series_id
),

known as (
    select
        series_id,
        periods_per_year,
        needed.steps,
        dense_rank() over (order by series.data_to, component, direction, series.last_period) as pool,
        profiles.profile,
        known.period_end,
        known.people,
        lead(known.people) over later as next_people,
        coalesce(date_diff('month', known.period_end, lead(known.period_end) over later) * periods_per_year // 12, 1)
            as periods_to_next
    from needed
    inner join {{ ref('int_flow_series') }} as series using (series_id)
    inner join {{ ref('int_known_flows') }} as known using (area_code, periods_per_year, component, direction)
    left join profiles
        on {{ seasonal_series('series.flow', 'direction') }} = profiles.series
        and quarter(series.last_period) = profiles.calendar_quarter
    where known.run = series.last_run and known.period_end <= series.last_period
    window later as (partition by series_id order by known.period_end)
)

-- Missing years lie on the straight line between their neighbours.
select
    series_id,
    periods_per_year,
    steps,
    pool,
    profile,
    {{ quarters_after('period_end', 'periods_on * 4 // periods_per_year') }} as period_end,
    people + coalesce(next_people - people, 0) * periods_on / periods_to_next as value,
    periods_on > 0 as is_bridged
from known
cross join range(periods_to_next) as periods (periods_on)
