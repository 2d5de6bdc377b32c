select * from {{ source('inputs', 'mid_year_totals') }}
