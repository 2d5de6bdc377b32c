select * from {{ source('inputs', 'student_enrolments') }}
