select
    edition,
    year,
    area_code,
    area_name,
    parent_code,
    sex,
    ages,
    people,
    source_file,
    source_line
from {{ source('inputs', 'small_area_sheets') }}
