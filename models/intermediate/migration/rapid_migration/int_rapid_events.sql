with events as (
    select
        *,
        case when direction = 'out' then departure_year when kind <> 'resident' then arrival_year end as event_year
    from {{ ref('int_rapid_spells') }}
    cross join (values ('in'), ('out')) as directions (direction)
    where is_long_term
)

select
    'rapid' as source,
    -- Nobody British can be seen to return before the third year, after one year with a row and one without.
    {{ add_months('rapid_extract.first_month', "case when nationality = 'british' then 24 else 0 end") }}
        as first_month,
    rapid_extract.last_month,
    make_date(event_year - 1, 4, 1) as month,
    direction,
    'raw' as step,
    nationality,
    country,
    cast(null as string) as reason,
    sex,
    -- Nobody registers before 16.
    cast(case when event_year - 1 - birth_year < 16 then 16 else event_year - 1 - birth_year end as integer) as age,
    area_code,
    count(*) as people
from events
cross join {{ ref('int_rapid_extract') }} as rapid_extract
where event_year is not null
group by all
