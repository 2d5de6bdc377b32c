with migrants as (
    select
        person_id,
        {{ tax_year('registration_date') }} as registration_year
    from {{ ref('int_rapid_people') }}
    where not is_rejected and nationality <> 'british'
),

active_years as (
    select
        person_id,
        years.tax_year_ending,
        years.weeks,
        years.tax_year_ending - row_number() over (partition by person_id order by years.tax_year_ending) as run
    from {{ ref('int_rapid_years') }} as years
    inner join migrants using (person_id)
    where years.weeks > 0 and years.tax_year_ending >= migrants.registration_year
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
    max(tax_year_ending) as run_end
from numbered
group by person_id, run
