with stays as (
    select
        *,
        {{ add_months('extract_date', -12) }} as year_before_extract,
        coalesce(is_immigration and abroad_since < qualifies_on, false) as has_left_early
    from {{ ref('int_visa_stays') }}
    cross join {{ ref('int_border_extract') }}
    where is_long_term
),

kinds as (
    select * from (
        values ('in', 'raw', 1), ('out', 'raw', 1), ('in', 'early_leavers', -1), ('out', 'early_leavers', 1),
        ('out', 'indefinite_leave', 1)
    ) as kinds (direction, step, sign)
),

-- Leave that is still running hides a departure. Outside the final year, the length of the absence shows it.
events as (
    select
        *,
        case
            when step = 'raw' and direction = 'in' and is_immigration then stay_start
            when step = 'raw' and direction = 'out' and is_emigration then stay_end
            when step = 'raw' then null
            when direction = 'in' and has_left_early and stay_start <= year_before_extract then stay_start
            when direction = 'out' and not has_left_early and abroad_since <= year_before_extract
                and (step = 'indefinite_leave') = (stay_end is null) then abroad_since
        end as event_date
    from stays
    cross join kinds
),

cells as (
    select
        *,
        {{ month_of('event_date') }} as period_first_month,
        -- Birthdays are taken to fall in the middle of the year.
        year(event_date) - birth_year - case when month(event_date) <= 6 then 1 else 0 end as age
    from events
    where event_date is not null
)

select
    'border' as source,
    first_month,
    last_month,
    period_first_month as month,
    direction,
    step,
    nationality,
    reason,
    sex,
    cast(case when age < 0 then 0 else age end as integer) as age,
    area_code,
    cast(sum(sign) as bigint) as people
from cells
group by all
