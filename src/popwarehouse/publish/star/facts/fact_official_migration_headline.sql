select
    period_end,
    max(estimate) filter (where direction = 'in') as immigration,
    max(estimate) filter (where direction = 'out') as emigration,
    max(estimate) filter (where direction = 'net') as net_migration
from migration_official
where is_latest_publication and month(period_end) = 6 and nationality = 'total'
group by period_end
