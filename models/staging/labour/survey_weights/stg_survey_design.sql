select * rename (role as design_role, variable as column_name)
from {{ source('inputs', 'survey_design') }}
