{% set steps = migration_steps() %}

with steps as (
    select
        years.period_end,
        years.direction,
        years.nationality,
        unnest(['{{ steps | join("', '") }}']) as step,
        unnest(range(1, {{ steps | length + 1 }})) as step_order,
        unnest([years.{{ steps | join(', years.') }}]) as people,
        unnest(
            [intervals.{{ steps | join('_share, intervals.') }}_share]
        ) as share_of_variance,
        years.estimate
    from {{ ref('int_migration_periods') }} as years
    inner join {{ ref('int_migration_intervals') }} as intervals using (period_type, period_end, direction, nationality)
    where years.period_type = 'year'
)

select
    period_end,
    direction,
    nationality,
    step_order,
    step,
    people,
    {{ stable_sum('people', 'partition by period_end, direction, nationality order by step_order') }} as running_total,
    estimate,
    share_of_variance,
    {{ data_origin() }} as data_origin
from steps
