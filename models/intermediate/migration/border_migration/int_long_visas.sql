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
union all
-- A citizen's right to stay never ends.
select
    person_id,
    'british' as nationality,
    null as country,
    'other' as reason,
    naturalised_on as start_date,
    {{ never() }} as end_date,
    null as sex,
    null as birth_year,
    null as area_code
from {{ ref('int_linked_identifiers') }}
where identifier = person_id and naturalised_on is not null
