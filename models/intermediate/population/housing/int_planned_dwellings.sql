select * from {{ ref('stg_planned_dwellings') }}
