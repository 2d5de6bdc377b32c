-- The British have no first arrival, so all of their runs count, and their traits are unknown.
with later_runs as (
    select
        *,
        case
            -- A British person's first row may be their first job, so only activity after a known break is an arrival.
            when is_british then not follows_a_break
            -- Someone who registered before the file begins, and is active in its first year, already lived here.
            else run_start = first_year
        end as was_resident
    from {{ ref('int_rapid_runs') }}
    left join {{ ref('int_rapid_first_arrivals') }} using (person_id)
    cross join {{ ref('int_rapid_extract') }}
    where is_british or run_start > last_active_year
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
    from {{ ref('int_rapid_first_arrivals') }}
    cross join {{ ref('int_rapid_extract') }}
    -- Registrations after the last year of activity belong to a later extract.
    where registration_year <= latest_year
    union all
    select
        person_id,
        case when was_resident then 'resident' else 're_arrival' end as kind,
        case when is_british or not was_resident then run_start else arrival_tax_year end as arrival_year,
        run_start as registration_year,
        case
            when was_resident then run_start
            else {{ rapid_classified_year('run_start', 'weeks_0', 'weeks_1', 'weeks_2') }}
        end as classified_year,
        case when was_resident then run_start else run_start + 1 end as earliest_departure,
        run_end as last_active_year,
        ends_in_death as has_died,
        latest_year,
        case when is_british then 'british' else nationality end as nationality,
        country,
        sex,
        birth_year,
        area_code
    from later_runs
)

select
    *,
    classified_year is not null as is_long_term,
    classified_year is null and registration_year + 2 > latest_year as is_undetermined,
    {{ rapid_departure_year('classified_year is not null') }} as departure_year
from spells
