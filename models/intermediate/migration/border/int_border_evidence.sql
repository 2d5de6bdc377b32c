with exposed as (
    select * from {{ ref('int_border_views') }}
    where case when is_running then leave_ends else least(gone_on, leave_ends) end >= qualifies_on
),

outcomes as (
    select
        'early_leavers' as adjustment,
        'in' as direction,
        nationality,
        reason,
        as_at,
        years_before,
        0 as stay_years,
        stay_start as event_date,
        has_left_early as is_event
    from exposed
    where stay_start > year_before and not follows_residence
    union all
    select
        'returners' as adjustment,
        'out' as direction,
        nationality,
        reason,
        as_at,
        years_before,
        0 as stay_years,
        gone_on as event_date,
        resumed_on is not null as is_event
    from exposed
    where not is_running and (resumed_on is null or resumed_on > as_at)
    union all
    select
        case when leave_ends = {{ never() }} then 'indefinite_leave' else 'early_leavers' end as adjustment,
        'out' as direction,
        nationality,
        reason,
        as_at,
        years_before,
        floor({{ days_between('stay_start', 'as_at') }} / 365.25) as stay_years,
        -- In the final year nobody knows who has left, or when.
        case when years_before > 0 and gone_on <= as_at and resumed_on is null then gone_on end as event_date,
        gone_on <= as_at and resumed_on is null as is_event
    from exposed
    where is_running and qualifies_on <= as_at and not has_left_early
)

select
    'border' as source,
    adjustment,
    direction,
    nationality,
    reason as category,
    cast(stay_years as integer) as stay_years,
    cast(year(as_at) as integer) as year,
    {{ month_of('event_date') }} as month,
    count(*) as base,
    cast(sum(case when years_before = 0 then null when is_event then 1 else 0 end) as bigint) as events
from outcomes
group by all
