select
    year(period_end) as year_to_june,
    case
        when components_status = 'observed' then status_in_words(status, basis, true)
        when components_status = 'forecast' or status = 'forecast' then 'Forecast'
        else 'Provisional'
    end as status,
    opening_population,
    births,
    deaths,
    net_internal_migration,
    net_international_migration,
    other_change,
    revision as later_revision,
    population as closing_population,
    is_suppressed
from population_indicators
where area_code = getvariable('area') and opening_population is not null
    and (
        coalesce(births, deaths, net_internal_migration, net_international_migration, other_change) is not null
        or is_suppressed
    )
order by period_end
