{{ config(materialized=materialized_under('visa_periods')) }}

with edges as (
    select
        person_id,
        period_start,
        min(case when is_arrival then crossing_date end) as first_arrival,
        max(case when is_arrival then crossing_date end) as last_arrival,
        min(case when not is_arrival then crossing_date end) as first_departure,
        max(case when not is_arrival then crossing_date end) as last_departure
    from {{ ref('int_period_crossings') }}
    group by person_id, period_start
),

-- An arrival and a departure on one day leave a person where they were, so the other days show which came first.
-- Few periods need this, and finding their crossings again costs less than holding every period's.
one_way_days as (
    select
        edges.person_id,
        edges.period_start,
        crossings.crossing_date,
        bool_and(crossings.direction = 'arrival') as is_arrival
    from {{ ref('int_crossings') }} as crossings
    inner join edges
        on crossings.person_id = edges.person_id
        and crossings.crossing_date >= least(edges.first_arrival, edges.first_departure)
        and crossings.crossing_date <= greatest(edges.last_arrival, edges.last_departure)
    where edges.first_arrival = edges.first_departure or edges.last_arrival = edges.last_departure
    group by edges.person_id, edges.period_start, crossings.crossing_date
    having bool_and(crossings.direction = 'arrival') = bool_or(crossings.direction = 'arrival')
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
