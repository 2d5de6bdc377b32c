{{ config(tags=['census']) }}

select * from {{ source('inputs', 'mid_year_estimates') }}
