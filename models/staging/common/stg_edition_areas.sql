select
    edition,
    area_code,
    area_name,
    parent_code,
    is_lowest_area,
    is_remainder,
    is_series,
    published,
    source_file,
    source_line
from {{ source('inputs', 'edition_areas') }}
