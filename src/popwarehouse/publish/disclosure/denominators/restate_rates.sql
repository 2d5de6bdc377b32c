-- From the released counts, so that a rate undoes neither their suppression nor their rounding.
update population_indicators
set
    growth_rate = (population - opening_population) / nullif(opening_population, 0),
    natural_change_rate = (births - deaths) / nullif(opening_population, 0),
    internal_migration_rate = net_internal_migration / nullif(opening_population, 0),
    international_migration_rate = net_international_migration / nullif(opening_population, 0),
    other_change_rate = other_change / nullif(opening_population, 0),
    revision_rate = revision / nullif(opening_population, 0)
