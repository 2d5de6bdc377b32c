select * from {{ source('inputs', 'edition_areas') }}
