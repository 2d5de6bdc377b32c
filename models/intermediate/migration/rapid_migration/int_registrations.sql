{{ config(materialized='view') }}

select
    recorded.person_id,
    recorded.arrival_date,
    recorded.registration_date,
    recorded.sex,
    recorded.birth_year,
    recorded.area_code,
    recorded.source_file,
    recorded.source_line,
    nationalities.meaning as nationality,
    nationalities.country,
    coalesce(recorded.reject_reason, {{ unknown_nationality() }}) as reject_reason
from {{ ref('stg_rapid_registrations') }} as recorded
{{ with_meaning('nationality', 'nationalities') }}
