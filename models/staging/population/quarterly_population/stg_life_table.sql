{{ config(tags=['census']) }}

select * from {{ source('inputs', 'life_table') }}
