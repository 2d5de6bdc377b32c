select * from {{ source('inputs', 'rti_area_groups') }}
