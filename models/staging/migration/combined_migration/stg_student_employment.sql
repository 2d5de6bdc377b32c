select * from {{ source('inputs', 'student_employment') }}
