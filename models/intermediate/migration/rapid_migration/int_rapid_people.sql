{% set identity = ['nationality', 'arrival_date', 'registration_date'] %}

with people as (
    select
        person_id,
        {% for column in identity + ['country', 'sex', 'birth_year', 'area_code'] %}
            min({{ column }}) as {{ column }},
        {% endfor %}
        {% for column in identity %}
            min({{ column }}) <> max({{ column }}) {{ 'as is_conflicting,' if loop.last else 'or' }}
        {% endfor %}
        count(*) as copies,
        count(reject_reason) > 0 as has_rejected_row
    from {{ ref('int_registrations') }}
    group by person_id
),

-- Dropping only the bad year would read as a departure, so the whole person is left out.
with_bad_years as (
    select distinct person_id
    from {{ ref('int_rapid_years') }}
    where is_rejected
)

select
    people.*,
    people.has_rejected_row or people.is_conflicting or with_bad_years.person_id is not null as is_rejected
from people
left join with_bad_years on people.person_id = with_bad_years.person_id
