with years as (
    select
        nationality,
        cast(unnest(range(year(first_month) + 1, year(last_month) + 1)) as integer) as year
    from {{ ref('int_migration_sources') }}
    where source = 'rapid'
)

select
    years.nationality,
    directions.direction,
    years.year,
    coalesce(sum(events.people), 0) as raw
from years
cross join (values ('in'), ('out')) as directions (direction)
left join {{ ref('int_record_events') }} as events
    on events.source = 'rapid' and years.nationality = events.nationality and directions.direction = events.direction
    and years.year = year(events.month) + 1
group by all
