with needed as (
    select
        series_id,
        max(step) as steps
    from {{ ref('int_flow_plan') }}
    where step is not null
    group by series_id
)

select
    series_id,
    periods_per_year,
    needed.steps,
    known.period_end,
    known.people as value
from needed
inner join {{ ref('int_flow_series') }} as series using (series_id)
inner join {{ ref('int_known_flows') }} as known using (area_code, periods_per_year, component, direction)
where known.run = series.last_run and known.period_end <= series.last_period
