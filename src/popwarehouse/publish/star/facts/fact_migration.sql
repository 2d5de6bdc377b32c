-- The total is a row only when there are no nationalities beneath it.
with months as (
    select * from migration_headline
    where period_type = 'month'
    qualify nationality <> 'total' or bool_and(nationality = 'total') over ()
)

select
    period_end,
    nationality,
    max(estimate) filter (where direction = 'in') as immigration,
    max(estimate) filter (where direction = 'out') as emigration,
    max(estimate) filter (where direction = 'net') as net_migration,
    weakest(status) as status,
    bool_or(is_suppressed) as is_suppressed
from months
group by period_end, nationality
order by period_end, nationality
