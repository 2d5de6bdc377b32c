{{ period_members(ref('int_migration_months'), groups=3) }}
