{{ config(materialized=materialized_under('presence')) }}

{% set key = 'person_id, years_before' %}
{% set traits = leave_traits() %}
{% set earliest_of_equals = days_between('crossing_date', 'as_at') %}

with extracts as (
    {{ earlier_extracts(ref('int_border_span')) }}
),

crossings as (
    select * from {{ ref('int_crossing_days') }}
    inner join {{ ref('int_border_leave') }} using (person_id)
    inner join extracts on crossing_date > year_before and crossing_date <= as_at
),

-- Each extract's final year, as it looked then.
spells as (
    select
        {{ key }},
        as_at,
        crossing_date,
        least(coalesce(next_date, as_at), as_at) as until_date,
        {{ side_after(
            'case when next_date <= as_at then next_is_arrival end',
            'position = 1 and first_leave <= ' ~ add_days('crossing_date', 31)
        ) }} as side
    from crossings
    union all
    select
        {{ key }},
        as_at,
        first_leave as crossing_date,
        crossing_date as until_date,
        1 as side
    from crossings
    where position = 1 and not is_arrival and first_leave > year_before and first_leave < crossing_date
),

balances as (
    select
        *,
        sum(side * {{ days_between('crossing_date', 'until_date') }})
            over (partition by {{ key }} order by crossing_date desc) as days_ahead
    from spells
),

-- The likeliest move each way is the crossing since which that side is furthest ahead.
travel as (
    select
        {{ key }},
        max_by(crossing_date, case when side = 1 then 1000 * days_ahead + {{ earliest_of_equals }} end) as arrived_on,
        max_by(
            crossing_date, case when side = -1 and days_ahead <= 0 then {{ earliest_of_equals }} - 1000 * days_ahead end
        ) as departed_on,
        max(case when side = 1 then days_ahead end) >= 0 as may_have_moved_in,
        max(crossing_date) as last_crossing,
        max_by(side, crossing_date) = -1 as is_abroad
    from balances
    group by {{ key }}
),

residents as (
    select
        *,
        stay_start <= year_before as was_resident
    from {{ ref('int_presence_stays') }}
    inner join extracts
        on least(qualifies_on, {{ add_months('stay_start', 12) }}) <= as_at and stay_start <= as_at
        and coalesce(resumed_on, stay_end, {{ never() }}) > year_before
    where is_long_term
),

arrivals as (
    select
        travel.*,
        visas.start_date,
        {% for trait in traits.split(', ') %}
            visas.{{ trait }},
        {% endfor %}
        row_number() over (partition by travel.person_id, travel.years_before order by {{ leave_order('visas') }})
            as choice
    from travel
    inner join extracts on travel.years_before = extracts.years_before
    inner join {{ ref('int_long_visas') }} as visas
        on travel.person_id = visas.person_id and travel.arrived_on <= visas.end_date
        and extracts.as_at >= visas.start_date
    left join residents
        on travel.person_id = residents.person_id and travel.years_before = residents.years_before
        and residents.was_resident
    where residents.person_id is null
),

candidates as (
    select
        {{ key }},
        'in' as direction,
        arrived_on as stay_start,
        {{ traits }},
        arrived_on > {{ add_months('start_date', 12) }} as has_old_leave
    from arrivals
    -- A visit on old leave is no candidate once it is outweighed by the absence that followed.
    where choice = 1 and (may_have_moved_in or arrived_on <= {{ add_months('start_date', 12) }})
    union all
    select
        {{ key }},
        'out' as direction,
        stay_start,
        {{ traits }},
        false as has_old_leave
    from (
        select
            *,
            row_number() over (partition by {{ key }} order by stay_start) as choice
        from residents
    ) as numbered
    where choice = 1
),

leave as (
    select
        {{ key }},
        max(end_date) as leave_ends
    from {{ ref('int_long_visas') }}
    inner join extracts on start_date <= as_at and end_date > {{ add_months('year_before', -60) }}
    group by {{ key }}
),

outcomes as (
    select
        {{ key }},
        direction,
        min(event_date) as migrated_on
    from {{ ref('int_border_migrants') }}
    inner join extracts on event_date > year_before and event_date <= as_at
    where years_before > 0
    group by {{ key }}, direction
),

states as (
    select
        *,
        leave_ends > as_at as is_running,
        {{ add_months('stay_start', migration_definition().months) }} as qualifies_on,
        case
            when direction = 'in' and is_abroad then last_crossing
            when direction = 'out' and departed_on > stay_start then departed_on
            when leave_ends > year_before and leave_ends <= as_at
                then greatest(leave_ends, coalesce(last_crossing, leave_ends))
        end as left_on
    from candidates
    inner join extracts using (years_before)
    inner join leave using ({{ key }})
    left join travel using ({{ key }})
    left join outcomes using ({{ key }}, direction)
)

select
    {{ key }},
    as_at,
    year_before,
    direction,
    {{ traits }},
    stay_start,
    qualifies_on,
    leave_ends,
    is_running,
    has_old_leave,
    left_on,
    coalesce(is_abroad, false) as is_abroad,
    case when direction = 'in' then stay_start else left_on end as event_date,
    -- What the raw count takes for a migrant: an arrival with leave enough, and a departure whose leave has ended.
    case
        when direction = 'out' then not is_running
        when is_running then leave_ends >= qualifies_on
        else coalesce(left_on, as_at) >= qualifies_on
    end as is_counted,
    migrated_on
from states
where is_running or left_on is not null or direction = 'in'
