with extracts as (
    select
        years_before,
        {{ add_months('extract_date', '-12 * years_before') }} as as_at,
        {{ add_months('extract_date', '-12 * (years_before + 1)') }} as year_before
    from {{ ref('int_border_extract') }}
    cross join {{ years_before() }}
    where years_before = 0 or {{ add_months('extract_date', '-12 * (years_before + 1)') }} >= {{ add_days('first_month', -1) }}
),

stays as (
    select
        *,
        coalesce(abroad_since, stay_end, {{ never() }}) as gone_on
    from {{ ref('int_visa_stays') }}
),

-- Each stay as an extract would have shown it in an earlier year, knowing only the visas that had begun by then.
earlier_views as (
    select
        stays.person_id,
        stays.stay_start,
        extracts.years_before,
        max(case when extracts.years_before = 0 then stays.period_end else visas.end_date end) as leave_ends
    from stays
    inner join {{ ref('int_long_visas') }} as visas
        on stays.person_id = visas.person_id and visas.start_date between stays.period_start and stays.period_end
    inner join extracts
        on stays.stay_start <= extracts.as_at and visas.start_date <= extracts.as_at
        and stays.gone_on > extracts.year_before
    group by stays.person_id, stays.stay_start, extracts.years_before
),

exposed as (
    select
        *,
        leave_ends > as_at as is_running,
        gone_on < qualifies_on and not follows_residence as has_left_early
    from earlier_views
    inner join stays using (person_id, stay_start)
    inner join extracts using (years_before)
    where case when leave_ends > as_at then leave_ends else least(gone_on, leave_ends) end >= qualifies_on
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
