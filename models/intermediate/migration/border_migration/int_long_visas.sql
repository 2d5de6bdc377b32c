{{ config(materialized='view') }}

select
    person_id,
    nationality,
    country,
    reason,
    start_date,
    {{ last_day_of_leave() }} as end_date,
    sex,
    birth_year,
    area_code
from {{ ref('int_visas') }}
where reject_reason is null and reason <> 'out_of_scope'
