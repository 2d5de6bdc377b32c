select * rename (variable as variable_name)
from {{ source('inputs', 'survey_measures') }}
