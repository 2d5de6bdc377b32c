select * from {{ source('inputs', 'edition_components') }}
