with draws as (
    {{ migration_periods(ref('int_migration_month_draws'), sums=['estimate'], by=['draw']) }}
),

intervals as (
    select
        period_type,
        period_end,
        direction,
        nationality,
        {{ interval_95('estimate') }}
    from draws
    group by period_type, period_end, direction, nationality
)

select
    period_type,
    period_end,
    direction,
    nationality,
    periods.estimate,
    intervals.lower_95,
    intervals.upper_95,
    periods.source,
    periods.status,
    periods.is_fully_adjusted,
    '{{ setting("migration_definition") }}' as definition,
    {{ data_origin() }} as data_origin
from {{ ref('int_migration_periods') }} as periods
inner join intervals using (period_type, period_end, direction, nationality)
