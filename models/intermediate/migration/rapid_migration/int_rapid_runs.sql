with people as (
    select
        person_id,
        {{ tax_year('registration_date') }} as known_from,
        false as is_british
    from {{ ref('int_rapid_people') }}
    where not is_rejected and nationality <> 'british'
    union all
    -- Anyone who never registered from abroad is taken to be British.
    select
        person_id,
        min(years.tax_year_ending) as known_from,
        true as is_british
    from {{ ref('int_rapid_years') }} as years
    left join {{ ref('int_rapid_people') }} as registered using (person_id)
    where {{ setting('british_source') == 'rapid' }}
        and (registered.copies is null or (registered.nationality = 'british' and not registered.is_rejected))
    group by person_id
    having not bool_or(years.is_rejected)
),

deaths as (
    select
        person_id,
        min(tax_year_ending) as death_year
    from {{ ref('int_rapid_years') }}
    where has_died
    group by person_id
),

active_years as (
    select
        person_id,
        people.known_from,
        people.is_british,
        deaths.death_year,
        years.tax_year_ending,
        years.weeks,
        years.tax_year_ending - row_number() over (partition by person_id order by years.tax_year_ending) as run
    from {{ ref('int_rapid_years') }} as years
    inner join people using (person_id)
    left join deaths using (person_id)
    where years.weeks > 0 and years.tax_year_ending >= people.known_from
),

numbered as (
    select
        *,
        tax_year_ending - min(tax_year_ending) over (partition by person_id, run) as years_in
    from active_years
)

select
    person_id,
    {% for years in range(3) %}
        max(case when years_in = {{ years }} then weeks else 0 end) as weeks_{{ years }},
    {% endfor %}
    min(tax_year_ending) as run_start,
    max(tax_year_ending) as run_end,
    coalesce(min(death_year) <= max(tax_year_ending) + 1, false) as ends_in_death,
    min(tax_year_ending) > min(known_from) as follows_a_break,
    bool_or(is_british) as is_british
from numbered
group by person_id, run
