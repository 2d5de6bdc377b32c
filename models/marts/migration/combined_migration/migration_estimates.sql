select
    periods.period_type,
    periods.period_end,
    periods.direction,
    periods.nationality,
    periods.estimate,
    intervals.lower_95,
    intervals.upper_95,
    periods.source,
    periods.status,
    periods.is_fully_adjusted,
    '{{ setting("migration_definition") }}' as definition,
    {{ data_origin() }} as data_origin
from {{ ref('int_migration_periods') }} as periods
inner join {{ ref('int_migration_intervals') }} as intervals using (period_type, period_end, direction, nationality)
