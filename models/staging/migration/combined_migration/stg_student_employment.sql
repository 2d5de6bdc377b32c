select
    tax_year_ending,
    nationality,
    linked_students,
    in_work,
    source_file,
    source_line
from {{ source('inputs', 'student_employment') }}
