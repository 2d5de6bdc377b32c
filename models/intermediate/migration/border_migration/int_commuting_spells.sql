{% set fewest_weeks = 6 %}
{% set longest_break_weeks = 4 %}
{% set a_sunday = "date '1800-01-05'" %}
{% set in_order = 'over (partition by person_id order by week)' %}

with frequent_travellers as (
    select person_id from {{ ref('int_crossings') }}
    group by person_id
    having count(*) >= {{ 2 * fewest_weeks }}
),

days as (
    select
        person_id,
        crossing_date,
        floor({{ days_between(a_sunday, 'crossing_date') }} / 7) as week,
        bool_and(direction = 'arrival') as is_arrival
    from {{ ref('int_crossings') }}
    inner join frequent_travellers using (person_id)
    where crossing_date <= (select extract_date from {{ ref('int_border_extract') }})
    group by person_id, crossing_date
    having min(direction) = max(direction)
),

-- Weeks run from Sunday. One that ends on the side where it began has both its Saturday nights at home.
round_trips as (
    select
        person_id,
        week,
        max(crossing_date) as home_on,
        max_by(is_arrival, crossing_date) as lives_here
    from days
    group by person_id, week
    having max_by(is_arrival, crossing_date) <> min_by(is_arrival, crossing_date)
),

openings as (
    select
        *,
        coalesce(
            week > lag(week) {{ in_order }} + {{ longest_break_weeks + 1 }}
            or lives_here <> lag(lives_here) {{ in_order }},
            true
        ) as opens_spell
    from round_trips
),

numbered as (
    select
        *,
        sum(cast(opens_spell as integer)) {{ in_order }} as spell
    from openings
)

select
    person_id,
    lives_here,
    min(home_on) as first_home_on,
    -- An extract in mid-week finds a commuter at work, which is no move.
    case
        when {{ days_between('max(home_on)', 'extract_date') }} <= 14 then extract_date else max(home_on)
    end as last_home_on
from numbered
cross join {{ ref('int_border_extract') }}
where person_id in (select person_id from {{ ref('int_border_leave') }})
group by person_id, spell, lives_here, extract_date
having count(*) >= {{ fewest_weeks }} and 2 * count(*) > max(week) - min(week)
