select cases.* exclude (rule, source)
from {{ ref('int_record_cases') }} as cases
inner join {{ ref('int_migration_sources') }} as sources using (nationality)
where cases.rule = 'open' and sources.source = 'border'
