with crossings as (
    select * from {{ ref('int_period_crossings') }}
),

edges as (
    select
        person_id,
        period_start,
        min(case when is_arrival then crossing_date end) as first_arrival,
        max(case when is_arrival then crossing_date end) as last_arrival,
        min(case when not is_arrival then crossing_date end) as first_departure,
        max(case when not is_arrival then crossing_date end) as last_departure
    from crossings
    group by person_id, period_start
),

-- An arrival and a departure on one day leave a person where they were, so the other days show which came first.
one_way_days as (
    select
        crossings.person_id,
        crossings.period_start,
        crossings.crossing_date,
        bool_and(crossings.is_arrival) as is_arrival
    from crossings
    inner join edges on crossings.person_id = edges.person_id and crossings.period_start = edges.period_start
    where edges.first_arrival = edges.first_departure or edges.last_arrival = edges.last_departure
    group by crossings.person_id, crossings.period_start, crossings.crossing_date
    having bool_and(crossings.is_arrival) = bool_or(crossings.is_arrival)
),

tie_breaks as (
    select
        person_id,
        period_start,
        min_by(is_arrival, crossing_date) as opens_with_arrival,
        not max_by(is_arrival, crossing_date) as closes_with_departure
    from one_way_days
    group by person_id, period_start
)

select
    person_id,
    period_start,
    case
        when first_arrival > first_departure then null
        when first_arrival = first_departure and not opens_with_arrival then null
        else first_arrival
    end as opening_arrival,
    case
        when last_arrival > last_departure then null
        when last_arrival = last_departure and not closes_with_departure then null
        else last_departure
    end as closing_departure,
    coalesce(first_arrival = first_departure or last_arrival = last_departure, false) as has_same_day_edge
from edges
left join tie_breaks using (person_id, period_start)
