{{ config(materialized='view') }}

select * from {{ ref('int_border_cases') }}
