{#-
    A year of every scenario. `openings` has scenario, the year to come, area_code, sex, age and opening.

    Each cohort keeps the principal's arrivals and its rates of leaving, so a change reaches only the cohorts that it
    touches. People added to a flow take that flow's ages.
-#}
{% macro scenario_year(openings) %}
    {% set run = 'scenario, year, area_code' %}
    {% set cells %}
        (
            select
                openings.*,
                {{ popwarehouse.projection_rates() }},
                levels.births_level,
                levels.deaths_level,
                principal.at_risk as principal_at_risk,
                principal.leavers as principal_internal_out,
                principal.international_out as principal_international_out,
                principal.arrivals as known_internal_in,
                principal.international_in as known_international_in,
                principal.arrivals - principal.leavers as principal_net
            from {{ popwarehouse.with_rates(openings) }}
            inner join {{ popwarehouse.in_year_of(openings, ref('int_principal_cohorts')) }} as principal
                on openings.area_code = principal.area_code and openings.sex = principal.sex and openings.age = principal.age
        )
    {% endset %}
    {% set exposed %}
        (
            with responses as materialized (
                select
                    *,
                    {% for flow in ['internal_out', 'international_out'] %}
                        greatest(
                            principal_{{ flow }} + (at_risk - principal_at_risk)
                            * least(principal_{{ flow }} / greatest(principal_at_risk, 1e-9), 1), 0
                        ) as known_{{ flow }},
                    {% endfor %}
                    0 as known_births,
                    0 as known_deaths
                from ({{ popwarehouse.cohorts_exposed(cells, run) }})
            ),

            changed as (
                select
                    {{ run }},
                    {% for flow in popwarehouse.migration_flows() %}
                        {% set own = 'changes.own_' ~ flow if flow.startswith('internal') else '0' %}
                        {{ own }} + coalesce(
                            changes.{{ flow }}_count,
                            (unchanged.{{ flow }} - {{ own }}) * changes.{{ flow }}_factor + changes.{{ flow }}_adjustment
                        ) as {{ flow }},
                    {% endfor %}
                    changes.births_factor,
                    changes.deaths_factor,
                    changes.held_net
                from (
                    select
                        {{ run }}
                        {% for flow in popwarehouse.migration_flows() %}, {{ popwarehouse.stable_sum('known_' ~ flow) }} as {{ flow }} {% endfor %}
                    from responses
                    group by all
                ) as unchanged
                inner join {{ ref('int_scenario_years') }} as changes using ({{ run }})
            )

            -- A flow that would fall below zero, as one that the inputs do not give may, is taken from the other way.
            select
                responses.*,
                births_level * expected_births * births_factor as total_births,
                deaths_level * expected_deaths * deaths_factor as total_deaths,
                coalesce(held_net, changed.internal_in - changed.internal_out) as net_internal,
                greatest(changed.internal_out, -net_internal, 0) as total_internal_out,
                total_internal_out + net_internal as total_internal_in,
                changed.international_in - changed.international_out as net_international,
                greatest(changed.international_out, -net_international, 0) as total_international_out,
                total_international_out + net_international as total_international_in,
                0 as total_other,
                0 as own_gain,
                0 as own_loss_rate
            from responses
            inner join changed using ({{ run }})
        )
    {% endset %}
    select * from ({{ popwarehouse.moves_balanced('(' ~ popwarehouse.cohorts_stepped(exposed, run) ~ ')') }})
{% endmacro %}


{#-
    Whoever leaves one area beyond the principal's moves arrives in another, and the reverse, at each sex and age. The areas
    whose moves the scenario sets take no part, unless it sets them all. Nor do any, if most moves cross their border.
-#}
{% macro moves_balanced(stepped) -%}
    {%- set cohort = 'scenario, year, sex, age' -%}
    with stepped as materialized (
        select
            {{ cohort }}, area_code, population, principal_net, {{ popwarehouse.cohort_flows() | join(', ') }},
            changes.balances::integer * population as giving,
            changes.balances::integer * (known_internal_in + population / 100) as taking
        from {{ stepped }}
        inner join (
            select scenario, year, area_code, balances from {{ ref('int_scenario_years') }}
        ) as changes using (scenario, year, area_code)
    ),

    surpluses as (
        select
            {{ cohort }},
            {{ popwarehouse.stable_sum('internal_in - internal_out - principal_net') }} as surplus,
            greatest(surplus, 0) / nullif({{ popwarehouse.stable_sum('giving') }}, 0) as given,
            greatest(-surplus, 0) / nullif({{ popwarehouse.stable_sum('taking') }}, 0) as taken
        from stepped
        group by all
    )

    select
        scenario, year, area_code, sex, age, births, deaths, international_in, international_out,
        internal_in + coalesce(taking * taken, 0) as arrivals,
        internal_out + least(coalesce(giving * given, 0), stepped.population) as leavers,
        stepped.population + coalesce(taking * taken, 0) - least(coalesce(giving * given, 0), stepped.population) as population
    from stepped
    inner join surpluses using ({{ cohort }})
{%- endmacro %}
