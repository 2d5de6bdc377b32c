select * from {{ source('inputs', 'small_area_sheets') }}
