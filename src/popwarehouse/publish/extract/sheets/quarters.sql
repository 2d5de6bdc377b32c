select
    quarter_end,
    status_in_words(status, basis, true) as status,
    opening_population,
    births,
    deaths,
    internal_in as moves_in,
    internal_out as moves_out,
    net_internal_migration,
    international_in as immigration,
    international_out as emigration,
    net_international_migration,
    other_change,
    revision as later_revision,
    closing_population,
    is_suppressed
from population_components
where area_code = getvariable('area')
order by quarter_end
