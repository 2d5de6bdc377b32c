{{ config(materialized=materialized_under('presence')) }}

{% set definition = migration_definition() %}
{% set epoch = "date '1800-01-01'" %}
{% set for_ever = days_between(epoch, never()) %}
{% set longest_holiday_days = 183 %}
{% set in_order = 'partition by person_id order by day' %}
{% set span_ahead = in_order ~ ' range between current row and ' ~ definition.span ~ ' following' %}

-- One number per crossing, which sorts fastest: twice the day, and one more for an arrival.
with moves as (
    select
        person_id,
        2 * {{ days_between(epoch, 'crossing_date') }} + cast(is_arrival as integer) as move
    from ({{ border_moves() }}) as moves
),

neighbours as (
    select
        *,
        lag(move, 2) over by_move as two_before,
        lag(move) over by_move as one_before,
        lead(move) over by_move as one_after,
        lead(move, 2) over by_move as two_after
    from moves
    window by_move as (partition by person_id order by move)
),

-- Unless days are counted, a short trip is time here. Most crossings are such trips, so the later steps have few rows.
one_way_days as (
    select
        person_id,
        cast(floor(move / 2) as integer) as day,
        min(move) % 2 = 1 as is_arrival
    from {{ 'moves' if definition.days else 'neighbours' }}
    {% if not definition.days %}
        where not {{ is_short_trip('one_before', 'move', 'one_after', 'two_after') }}
            and not {{ is_short_trip('two_before', 'one_before', 'move', 'one_after') }}
    {% endif %}
    group by all
    having min(move) = max(move)
),

crossings as (
    select
        *,
        {{ days_between(epoch, 'first_leave') }} as leave_from,
        greatest({{ days_between(epoch, 'leave_ends') }}, day + 1) as leave_to,
        {{ days_between(epoch, 'first_month') }} as records_from
    from (
        select
            *,
            lag(day) over ({{ in_order }}) is null as is_first,
            lead(day) over ({{ in_order }}) as next_day,
            lead(is_arrival) over ({{ in_order }}) as next_is_arrival
        from one_way_days
    ) as ordered
    inner join {{ ref('int_border_leave') }} using (person_id)
    cross join {{ ref('int_border_extract') }}
),

spells as (
    select
        person_id,
        day,
        coalesce(next_day, case when is_arrival then leave_to else {{ for_ever }} end) as until_day,
        {{ side_after('next_is_arrival', 'is_first and leave_from <= day + 31') }} as side,
        false as is_proxy,
        false as was_resident,
        -- Someone with older leave who comes back soon after the records begin was only away, if they then stay.
        case
            when is_first and is_arrival and came_before_records
                and day - records_from between 0 and {{ longest_holiday_days }} then leave_from
        end as home_since
    from crossings
    union all
    -- Someone last seen arriving goes when their last leave ends.
    select
        person_id,
        leave_to as day,
        {{ for_ever }} as until_day,
        -1 as side,
        true as is_proxy,
        false as was_resident,
        null as home_since
    from crossings
    where next_day is null and is_arrival and leave_to < {{ for_ever }}
    union all
    -- Someone first seen departing came when their leave began, or else before the records did.
    select
        person_id,
        least(leave_from, case when leave_from > day then records_from else day end - 1, day - 1) as day,
        day as until_day,
        1 as side,
        true as is_proxy,
        leave_from not between records_from and day as was_resident,
        null as home_since
    from crossings
    where is_first and not is_arrival
),

-- Days here less days abroad, as each spell starts.
balances as (
    select
        *,
        sum(side * (until_day - day)) over ({{ in_order }} rows unbounded preceding) - side * (until_day - day)
            as balance
    from spells
),

-- A crossing is a move if the other side never falls behind in the span that follows, and has enough of its days.
turns as (
    select
        *,
        was_resident or case side
            when 1 then min(balance) over ({{ span_ahead }})
            when -1 then max(balance) over ({{ span_ahead }})
        end = balance and side * (
            last_value(balance - side * day) over ({{ span_ahead }})
            + last_value(side) over ({{ span_ahead }}) * (day + {{ definition.span }}) - balance
        ) >= {{ 2 * definition.most - definition.span }} as is_move
    from balances
),

closed as (
    select
        *,
        min(case when is_move and side = -1 then day else {{ for_ever }} end)
            over ({{ in_order }} desc rows unbounded preceding) as end_day
    from turns
    where side = 1 or is_move
),

stays as (
    select
        person_id,
        {{ add_days(
            epoch, 'coalesce(min(case when is_move and side = 1 then coalesce(home_since, day) end), min(day))'
        ) }} as stay_start,
        {{ add_days(epoch, 'end_day') }} as ends_on,
        bool_or(is_move and side = 1) as has_moved,
        bool_or(was_resident or (is_move and home_since is not null)) as was_resident,
        bool_or(is_proxy and side = 1) as starts_by_proxy,
        bool_or(is_proxy and side = -1) as ends_with_leave
    from closed
    group by person_id, end_day
    having bool_or(side = 1)
),

-- A stay is in scope if it meets any leave, and the earliest such leave describes it.
described as (
    select
        *,
        max(end_date) over (partition by person_id, stay_start) as period_end,
        row_number() over (partition by person_id, stay_start order by {{ leave_order('visas') }}) as choice,
        case when was_resident then stay_start else {{ add_months('stay_start', definition.months) }} end
            as qualifies_on
    from stays
    inner join {{ ref('int_long_visas') }} as visas using (person_id)
    where start_date <= ends_on and end_date >= stay_start
),

classified as (
    select
        *,
        has_moved and ({{ definition.days is not none }} or ends_on >= qualifies_on) as is_long_term,
        -- Where days are counted, the count alone decides. Otherwise an absence must also last a year.
        {{ add_months('ends_on', 0 if definition.days else definition.months) }} as last_day_to_return
    from described
    where choice = 1
),

linked as (
    select
        *,
        coalesce(stay_start <= max(case when is_long_term then last_day_to_return end) over (
            partition by person_id order by stay_start rows between unbounded preceding and 1 preceding
        ), false) as follows_residence,
        min(case when is_long_term then stay_start end) over (
            partition by person_id order by stay_start rows between 1 following and unbounded following
        ) as next_long_stay
    from classified
),

seen as (
    select
        *,
        case when next_long_stay <= last_day_to_return then next_long_stay end as resumed_on,
        -- A recent departure with leave still running may yet prove to be a holiday.
        ends_on > year_before_extract and ends_on <= extract_date and period_end > extract_date as is_open
    from linked
    cross join {{ ref('int_border_extract') }}
)

select
    person_id,
    stay_start,
    nullif(ends_on, {{ never() }}) as stay_end,
    is_long_term,
    is_long_term and not follows_residence and not was_resident as is_immigration,
    is_long_term and ends_on <= extract_date and resumed_on is null and not is_open as is_emigration,
    period_end,
    qualifies_on,
    follows_residence,
    resumed_on,
    case when is_open then ends_on end as abroad_since,
    starts_by_proxy and not was_resident as starts_by_proxy,
    ends_with_leave and ends_on <= extract_date as ends_by_proxy,
    {{ leave_traits() }}
from seen
