{% set flows = '(select * from ' ~ ref('int_scenario_flows') ~ ' where scenario ' %}
{% set cells = ref('int_scenario_cells') %}

with projected as (
    select * from ({{ cohort_roll(flows ~ "<> 'dwelling_constrained')", cells) }})
    union all by name
    select * from ({{ cohort_roll(flows ~ "= 'dwelling_constrained')", cells, ref('int_scenario_years')) }})
)

select
    scenario,
    year,
    area_code,
    sex,
    age,
    population,
    births,
    deaths,
    internal_in as arrivals,
    internal_out as leavers,
    international_in,
    international_out
from projected
