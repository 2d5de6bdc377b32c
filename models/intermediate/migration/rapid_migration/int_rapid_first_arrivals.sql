with people as (
    select
        *,
        {{ tax_year('arrival_date') }} as arrival_tax_year,
        {{ tax_year('registration_date') }} as registration_year,
        {{ tax_year(add_months('arrival_date', migration_definition().months)) }} as earliest_departure,
        floor({{ days_between('arrival_date', 'registration_date') }} / 7) as weeks_before_registration,
        floor({{ days_between('registration_date', 'make_date(' ~ tax_year('registration_date') ~ ', 4, 5)') }} / 7)
            as weeks_to_year_end
    from {{ ref('int_rapid_people') }}
    where not is_rejected and nationality <> 'british'
),

-- At most one run starts in the registration year or the next. A run that starts later cannot give a category.
activity as (
    select
        people.*,
        case when runs.run_start = people.registration_year then runs.weeks_0 else 0 end as w0,
        case runs.run_start
        - people.registration_year when 0 then runs.weeks_1 when 1 then runs.weeks_0 else 0 end as w1,
        case runs.run_start
        - people.registration_year when 0 then runs.weeks_2 when 1 then runs.weeks_1 else 0 end as w2,
        coalesce(runs.run_end, people.registration_year) as last_active_year,
        coalesce(runs.ends_in_death, false) as has_died
    from people
    left join {{ ref('int_rapid_runs') }} as runs
        on people.person_id = runs.person_id and runs.run_start <= people.registration_year + 1
),

classified as (
    select
        *,
        {{ rapid_category('w0', 'w1', 'w2', 'weeks_before_registration', 'weeks_to_year_end') }} as long_term_category,
        {{ rapid_classified_year(
            'registration_year', 'w0', 'w1', 'w2', 'weeks_before_registration', 'weeks_to_year_end'
        ) }} as classified_year
    from activity
    cross join (select latest_year from {{ ref('int_rapid_extract') }}) as rapid_extract
)

select
    person_id,
    arrival_tax_year,
    long_term_category,
    {{ rapid_departure_year('long_term_category is not null') }} as departure_tax_year,
    long_term_category is null and registration_year + 2 > latest_year as is_undetermined,
    registration_year,
    classified_year,
    earliest_departure,
    last_active_year,
    has_died,
    nationality,
    country,
    sex,
    birth_year,
    area_code
from classified
