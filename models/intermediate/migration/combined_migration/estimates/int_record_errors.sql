with evidence as (
    select * from {{ ref('int_record_evidence') }}
    where source = 'border' and events is not null
),

months as (
    select
        nationality,
        direction,
        {{ months_from('first_month', 'last_month') }} as month
    from {{ ref('int_migration_sources') }}
    cross join (values ('in'), ('out')) as directions (direction)
    where source = 'border'
),

counted as (
    select
        nationality,
        direction,
        month,
        sum(people) as people
    from {{ ref('int_record_events') }}
    where source = 'border'
    group by nationality, direction, month
),

misses as (
    select
        nationality,
        case when adjustment = 'missed_arrivals' then 'in' else 'out' end as direction,
        year,
        sum(events) as missed,
        sum(base + events) as crossings
    from evidence
    where starts_with(adjustment, 'missed')
    group by all
),

-- Missed crossings explain some of the migrants who are dated by their leave. The rest may not have moved at all.
unexplained as (
    select
        nationality,
        direction,
        sum(base) as settled,
        greatest(sum(events) / sum(base) - coalesce(sum(missed) / sum(crossings), 0), 0) as share
    from evidence
    left join misses using (nationality, direction, year)
    where adjustment = 'dated_by_leave'
    group by nationality, direction
)

select
    months.nationality,
    months.direction,
    months.month,
    cast(coalesce(counted.people, 0) as double) as counted,
    misses.crossings,
    misses.missed / misses.crossings as missed_share,
    -- Either kind of miss disturbs both flows.
    coalesce(sum(missed_share) over (partition by months.nationality, months.month), 0) as either_missed_share,
    unexplained.settled,
    coalesce(unexplained.share, 0) as unexplained_share
from months
left join counted using (nationality, direction, month)
left join unexplained using (nationality, direction)
left join misses
    on months.nationality = misses.nationality and months.direction = misses.direction
    and year(months.month) = misses.year
