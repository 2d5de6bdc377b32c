{{ config(materialized='view') }}

select
    person_id,
    nationality,
    visa_type,
    start_date,
    case when end_date < date '2101-01-01' then end_date else {{ never() }} end as end_date,
    sex,
    birth_year,
    area_code
from {{ ref('stg_visas') }}
where reject_reason is null and visa_type not like '%visit%'
