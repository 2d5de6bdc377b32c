{% set by_presence, by_visas = presence_events(), visa_period_events() %}

with events as (
    {{ by_presence if follows_presence() else by_visas }}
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
    country,
    reason,
    sex,
    cast(case when age < 0 then 0 else age end as integer) as age,
    area_code,
    cast(sum(sign) as bigint) as people
from cells
cross join (
    select
        first_month,
        last_month
    from {{ ref('int_border_span') }}
) as span
group by all
