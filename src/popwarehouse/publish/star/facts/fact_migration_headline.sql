with months as (
    select
        period_end,
        direction,
        last_day(date_trunc('quarter', period_end) + interval 2 month) as quarter_end,
        max(estimate) filter (where nationality = 'total') as total,
        coalesce(total, sum(estimate) filter (where nationality <> 'total'), 0) as shown
    from migration_headline
    where period_type = 'month'
    group by period_end, direction
),

quarters as (
    select
        period_end as quarter_end,
        direction,
        estimate as quarter_total
    from migration_headline
    where period_type = 'quarter' and nationality = 'total'
),

-- Where months' totals are hidden, the last of them takes what their quarter still lacks.
filled as (
    select
        period_end,
        direction,
        case
            when period_end = max(period_end) filter (where total is null) over same_quarter
                then quarter_total - sum(shown) over same_quarter + shown
            else total
        end as total
    from months
    left join quarters using (quarter_end, direction)
    window same_quarter as (partition by quarter_end, direction)
)

select
    period_end,
    max(total) filter (where direction = 'in') as immigration,
    max(total) filter (where direction = 'out') as emigration,
    max(total) filter (where direction = 'net') as net_migration
from filled
group by period_end
