-- An arrival and a departure on one day leave a person where they were.
with one_way_days as (
    select
        person_id,
        crossing_date,
        bool_and(is_arrival) as is_arrival,
        bool_or(is_recorded) as is_recorded
    from ({{ border_moves() }}) as moves
    group by person_id, crossing_date
    having bool_and(moves.is_arrival) = bool_or(moves.is_arrival)
)

select
    *,
    row_number() over in_order as position,
    lag(crossing_date) over in_order as previous_date,
    lag(case when is_recorded then is_arrival end) over in_order as previous_is_arrival,
    lead(crossing_date) over in_order as next_date,
    lead(is_arrival) over in_order as next_is_arrival
from one_way_days
window in_order as (partition by person_id order by crossing_date)
