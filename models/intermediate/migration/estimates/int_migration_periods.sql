{{ migration_periods(
    ref('int_migration_months'),
    sums=migration_steps() + ['estimate'],
    labels={
        'source': shared_label('source'), 'status': weakest_status('status'),
        'is_fully_adjusted': 'bool_and(is_fully_adjusted)'
    }
) }}
