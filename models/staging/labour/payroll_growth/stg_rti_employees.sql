select
    month,
    area_code,
    nationality,
    employees,
    counts,
    source_file,
    source_line
from {{ source('inputs', 'rti_employees') }}
