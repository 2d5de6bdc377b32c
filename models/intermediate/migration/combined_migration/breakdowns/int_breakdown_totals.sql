select
    cast(year(periods.period_end) as integer) as year,
    periods.direction,
    nationality,
    sources.source,
    periods.estimate as people,
    -- A projected month has no steps, and is taken to have the same share of children as the rest of its year.
    coalesce(periods.estimate * periods.under_16 / nullif(periods.estimate - periods.disaggregation, 0), 0) as under_16
from {{ ref('int_migration_periods') }} as periods
inner join {{ ref('int_migration_sources') }} as sources using (nationality)
where periods.period_type = 'year' and month(periods.period_end) = 6 and periods.direction <> 'net'
