select * from {{ source('inputs', 'edition_population') }}
