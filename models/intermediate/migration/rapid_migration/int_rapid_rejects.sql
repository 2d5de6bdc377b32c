{% set registrations, activity = ref('int_registrations'), ref('stg_rapid_activity') %}

with conflicting_people as (
    select
        registrations.source_file,
        registrations.source_line,
        'another row gives this person other dates or another nationality' as conflict
    from {{ registrations }} as registrations
    inner join {{ ref('int_rapid_people') }} as people using (person_id)
    where people.is_conflicting and registrations.reject_reason is null
),

conflicting_years as (
    select
        activity.source_file,
        activity.source_line,
        'another row gives this person other weeks in this year' as conflict
    from {{ activity }} as activity
    inner join {{ ref('int_rapid_years') }} as years using (person_id, tax_year_ending)
    where years.is_conflicting and activity.reject_reason is null
)

{{ rejected_rows('rapid_registrations', registrations) }}
union all
{{ rejected_rows('rapid_registrations', 'conflicting_people', 'conflict') }}
union all
{{ rejected_rows('rapid_activity', activity) }}
union all
{{ rejected_rows('rapid_activity', 'conflicting_years', 'conflict') }}
