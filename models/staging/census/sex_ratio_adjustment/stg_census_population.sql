{{ config(tags=base_tags()) }}

select * from {{ source('inputs', 'census_population') }}
