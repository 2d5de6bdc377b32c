with spells as (
    select
        *,
        registration_year - arrival_year as delay
    from {{ ref('int_rapid_spells') }}
    cross join (select first_year from {{ ref('int_rapid_extract') }}) as rapid_extract
),

outcomes as (
    -- Arrivals with no category after 0 or 1 further years: in earlier cohorts, how many went on to get one?
    select
        'undetermined' as adjustment,
        'in' as direction,
        nationality,
        case when kind = 're_arrival' then kind when delay = 0 then 'prompt' else 'late' end
        || '_after_' || years_seen || '_years' as category,
        0 as stay_years,
        arrival_year as year,
        case when registration_year + 2 <= latest_year then is_long_term end as is_event
    from spells
    cross join (values (0), (1)) as follow_up (years_seen)
    where kind <> 'resident' and arrival_year >= first_year
        and (not is_long_term or classified_year > registration_year + years_seen)
        and (registration_year + 2 <= latest_year or registration_year + years_seen = latest_year)
    union all
    -- A departure shows only in the next year's data, so the latest year's come from earlier years' rates.
    select
        'undetermined' as adjustment,
        'out' as direction,
        nationality,
        'all' as category,
        latest_year - years_before - arrival_year as stay_years,
        latest_year - years_before as year,
        case when years_before > 0 then last_active_year = latest_year - years_before and has_died is not true end
            as is_event
    from spells
    cross join {{ years_before() }}
    where latest_year
        - years_before between greatest(classified_year, earliest_departure, first_year) and last_active_year
        and is_long_term
    union all
    select
        'late_registration' as adjustment,
        'in' as direction,
        nationality,
        'after_' || years_seen || '_years' as category,
        0 as stay_years,
        arrival_year as year,
        case when arrival_year + 3 <= latest_year then delay > years_seen end as is_event
    from spells
    cross join (values (0), (1), (2)) as follow_up (years_seen)
    where kind <> 'resident' and arrival_year >= first_year and delay <= 3 and nationality <> 'british'
        and (arrival_year + 3 <= latest_year and is_long_term or arrival_year + years_seen = latest_year)
)

select
    'rapid' as source,
    adjustment,
    direction,
    nationality,
    category,
    cast(stay_years as integer) as stay_years,
    cast(year as integer) as year,
    cast(null as date) as month,
    count(*) as base,
    cast(sum(cast(is_event as integer)) as bigint) as events
from outcomes
group by adjustment, direction, nationality, category, stay_years, year, is_event is null
