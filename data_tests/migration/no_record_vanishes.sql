select split_part(measure, '_', 1) as input
from {{ ref('migration_quality') }}
where split_part(measure, '_', 1) in ('visas', 'crossings', 'registrations', 'activity')
group by split_part(measure, '_', 1)
having sum(case when measure like '%read' then records else -records end) <> 0
