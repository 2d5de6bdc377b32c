{% set crossings = ref('int_crossing_days') %}

-- Two departures running show a missed arrival. A person's first crossing each way can show nothing.
with pairs as (
    select
        case when is_arrival then 'missed_departures' else 'missed_arrivals' end as adjustment,
        nationality,
        year(crossing_date) as year,
        count_if(is_arrival <> previous_is_arrival) as recorded,
        count_if(is_arrival = previous_is_arrival) as missed
    from {{ crossings }}
    inner join {{ ref('int_border_leave') }} using (person_id)
    where is_recorded and (position > 2 or is_arrival = previous_is_arrival)
    group by all
),

last_seen as (
    select
        *,
        is_arrival and (position = 1 or previous_date < qualifies_on) as is_newcomer
    from {{ border_stays() }}
    inner join {{ crossings }} using (person_id)
    cross join {{ ref('int_border_extract') }}
    where {{ follows_presence() }} and next_date is null and is_recorded
        and crossing_date between stay_start and coalesce(stay_end, {{ never() }})
),

-- A later crossing exposes a miss, so only a last one misleads. These people stand for those whose last was missed.
exposed as (
    select
        case when is_arrival then 'missed_arrivals' else 'missed_departures' end as adjustment,
        case when is_newcomer or not is_long_term then 'in' else 'out' end as direction,
        nationality,
        case
            when is_newcomer or not is_long_term then stay_start
            when is_arrival then previous_date
            else crossing_date
        end as event_date,
        position,
        year_before_extract
    from last_seen
    where case
            when is_newcomer then is_immigration
            when is_arrival then is_long_term and previous_date > stay_start and period_end > extract_date
            when is_long_term then is_emigration and period_end > extract_date
            else period_end >= qualifies_on and not follows_residence
        end
),

migrants as (
    select
        migrants.*,
        -- Someone who comes back on another passport looks just like this.
        crossings.next_date is null and not crossings.is_arrival
        and leave.leave_ends > {{ add_months('migrants.event_date', 6) }} as has_vanished
    from {{ ref('int_border_migrants') }} as migrants
    left join {{ ref('int_border_leave') }} as leave on migrants.person_id = leave.person_id
    left join {{ crossings }} as crossings
        on migrants.person_id = crossings.person_id and migrants.event_date = crossings.crossing_date
    where not migrants.is_provisional and migrants.month >= (select first_month from {{ ref('int_border_span') }})
),

-- A stay of some months on leave from before the records may be the end of a residence whose start they lack.
cut_short as (
    select
        stays.nationality,
        stays.stay_end
    from {{ border_stays() }} as stays
    inner join {{ ref('int_border_leave') }} as leave on stays.person_id = leave.person_id
    cross join {{ ref('int_border_span') }}
    where came_before_records and not is_long_term and not follows_residence and resumed_on is null
        and stay_start < {{ add_months('records_from', 12) }} and stay_end >= {{ add_months('stay_start', 4) }}
        and stay_end between first_month and least({{ add_months('records_from', 24) }}, year_before_extract)
),

counts as (
    select
        adjustment,
        cast(null as string) as direction,
        nationality,
        year,
        cast(null as date) as month,
        recorded as base,
        missed as events
    from pairs
    union all
    select
        adjustment,
        direction,
        nationality,
        year(event_date) as year,
        {{ month_of('event_date') }} as month,
        count(*) as base,
        cast(null as bigint) as events
    from exposed
    where event_date <= year_before_extract or (position = 1 and adjustment = 'missed_arrivals')
    group by all
    union all
    -- No step uses the rest. These show migrants who may be a second identifier, an overstayer or a death.
    {% for sign, flag in [('dated_by_leave', 'is_dated_by_leave'), ('vanished', 'has_vanished')] %}
        select
            '{{ sign }}' as adjustment,
            direction,
            nationality,
            year(month) as year,
            cast(null as date) as month,
            count(*) as base,
            count(case when {{ flag }} then 1 end) as events
        from migrants
        group by direction, nationality, year(month)
        union all
    {% endfor %}
    select
        'cut_short' as adjustment,
        'out' as direction,
        nationality,
        year(stay_end) as year,
        {{ month_of('stay_end') }} as month,
        count(*) as base,
        count(*) as events
    from cut_short
    group by all
    union all
    -- What each earlier extract's final year turned out to hold, for the back-test.
    select
        'known' as adjustment,
        direction,
        nationality,
        year(as_at) as year,
        cast(null as date) as month,
        count(*) as base,
        count(*) as events
    from migrants
    inner join ({{ earlier_extracts(ref('int_border_span')) }}) as extracts
        on event_date > year_before and event_date <= as_at
    group by direction, nationality, year(as_at)
)

select
    'border' as source,
    adjustment,
    direction,
    nationality,
    'all' as category,
    0 as stay_years,
    cast(year as integer) as year,
    month,
    cast(base as bigint) as base,
    cast(events as bigint) as events
from counts
