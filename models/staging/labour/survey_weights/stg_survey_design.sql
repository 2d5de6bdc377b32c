select
    role as design_role,
    variable as column_name,
    source_file,
    source_line
from {{ source('inputs', 'survey_design') }}
