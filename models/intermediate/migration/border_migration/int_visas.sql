{{ config(materialized='view') }}

select
    {{ linked_person('recorded.person_id') }} as person_id,
    recorded.visa_type,
    recorded.start_date,
    recorded.end_date,
    recorded.sex,
    recorded.birth_year,
    recorded.area_code,
    recorded.source_file,
    recorded.source_line,
    nationalities.meaning as nationality,
    nationalities.country,
    coalesce(routes.meaning, 'other') as reason,
    routes.code is not null as is_known_route,
    coalesce(recorded.reject_reason, {{ unknown_nationality() }}) as reject_reason
from {{ ref('stg_visas') }} as recorded
{{ with_links('recorded.person_id') }}
{{ with_meaning('nationality', 'nationalities') }}
{{ with_meaning('visa_type', 'routes') }}
