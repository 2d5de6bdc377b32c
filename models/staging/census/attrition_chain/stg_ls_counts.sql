{{ config(tags=base_tags()) }}

select * from {{ source('inputs', 'ls_counts') }}
