with departures as (
    select
        scenario as code,
        string_agg(topic || ', ' || applies_to || ': ' || assumption, '; ' order by topic, applies_to, assumption)
            as assumptions
    from population_projection_assumptions
    where scenario <> 'principal'
    group by scenario
)

select
    code as scenario,
    label as scenario_label,
    code = 'principal' as is_principal,
    assumptions
from ({{ used }})
left join departures using (code)
-- The model of migration has scenarios too, of another kind.
where code in (select bands.scenario from population_projection_bands as bands)
order by is_principal desc, code asc
