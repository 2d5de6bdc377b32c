with first_arrivals as (
    select * from {{ ref('int_rapid_first_arrivals') }}
    cross join (
        select
            first_year,
            latest_year
        from {{ ref('int_rapid_extract') }}
    ) as rapid_extract
),

later_runs as (
    select
        *,
        -- Someone who registered before the file begins, and is active in its first year, already lived here.
        run_start = first_year as was_resident,
        case when run_start = first_year then first_year else run_start + 1 end as earliest_run_departure
    from {{ ref('int_rapid_runs') }}
    inner join first_arrivals using (person_id)
    where run_start > last_active_year
),

spells as (
    select
        person_id,
        'first_arrival' as kind,
        arrival_tax_year as arrival_year,
        registration_year,
        classified_year,
        earliest_departure,
        last_active_year,
        has_died,
        latest_year,
        nationality,
        country,
        sex,
        birth_year,
        area_code
    from first_arrivals
    -- Registrations after the last year of activity belong to a later extract.
    where registration_year <= latest_year
    union all
    select
        person_id,
        case when was_resident then 'resident' else 're_arrival' end as kind,
        case when was_resident then arrival_tax_year else run_start end as arrival_year,
        run_start as registration_year,
        case
            when was_resident then run_start
            else {{ rapid_classified_year('run_start', 'weeks_0', 'weeks_1', 'weeks_2') }}
        end as classified_year,
        earliest_run_departure as earliest_departure,
        run_end as last_active_year,
        ends_in_death as has_died,
        latest_year,
        nationality,
        country,
        sex,
        birth_year,
        area_code
    from later_runs
    union all
    -- A British person's first row may be their first job, so only activity after a known break is an arrival.
    select
        person_id,
        case when follows_a_break then 're_arrival' else 'resident' end as kind,
        run_start as arrival_year,
        run_start as registration_year,
        case
            when follows_a_break then {{ rapid_classified_year('run_start', 'weeks_0', 'weeks_1', 'weeks_2') }}
            else run_start
        end as classified_year,
        run_start + cast(follows_a_break as integer) as earliest_departure,
        run_end as last_active_year,
        ends_in_death as has_died,
        latest_year,
        'british' as nationality,
        null as country,
        null as sex,
        null as birth_year,
        null as area_code
    from {{ ref('int_rapid_runs') }}
    cross join (select latest_year from {{ ref('int_rapid_extract') }}) as rapid_extract
    where is_british
)

select
    *,
    classified_year is not null as is_long_term,
    classified_year is null and registration_year + 2 > latest_year as is_undetermined,
    {{ rapid_departure_year('classified_year is not null') }} as departure_year
from spells
