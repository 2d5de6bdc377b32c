-- The total is a row only when there are no nationalities beneath it.
with years_to_june as (
    select * from migration_official
    where is_latest_publication and month(period_end) = 6
    qualify nationality <> 'total' or bool_and(nationality = 'total') over ()
)

select
    period_end,
    nationality,
    max(estimate) filter (where direction = 'in') as immigration,
    max(estimate) filter (where direction = 'out') as emigration,
    max(estimate) filter (where direction = 'net') as net_migration,
    weakest(status) as status,
    false as is_suppressed
from years_to_june
group by period_end, nationality
order by period_end, nationality
