select * from {{ source('inputs', 'edition_totals') }}
