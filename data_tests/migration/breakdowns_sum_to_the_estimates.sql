with cells as (
    select
        period_end,
        direction,
        nationality,
        sum(people) as people
    from {{ ref('migration_breakdown') }}
    group by period_end, direction, nationality
)

select *
from {{ ref('migration_estimates') }}
left join cells using (period_end, direction, nationality)
where period_type = 'year' and month(period_end) = 6 and direction <> 'net' and nationality <> 'total'
    and abs(coalesce(people, 0) - estimate) > 1e-6 + 1e-9 * estimate
