{{ config(materialized='view') }}

select survey.*
from {{ ref('int_survey_months') }} as survey
inner join {{ ref('int_migration_sources') }} as sources using (nationality)
where sources.source = 'survey' and survey.month >= sources.first_month
