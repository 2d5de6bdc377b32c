select
    tax_year_ending,
    nationality,
    new_entrants,
    leavers,
    source_file,
    source_line
from {{ source('inputs', 'student_enrolments') }}
