{{ config(materialized='view') }}

select
    {{ linked_person('recorded.person_id') }} as person_id,
    recorded.crossing_date,
    recorded.direction
from {{ ref('stg_border_crossings') }} as recorded
{{ with_links('recorded.person_id') }}
where recorded.reject_reason is null
