{#- The flows that are rates of an area's own people. -#}
{% macro responsive_flows() %}
    {% do return(['births', 'deaths', 'internal_out', 'international_out']) %}
{% endmacro %}


{#-
    A year of all areas together, in which forecasts follow the population. `openings` are cohort_cells with an `opening`
    and `earlier_<flow>`: what the rates gave in the year that set the flow's level, or null. The forecast part of a flow
    grows as what the rates give has since then. A year with any known figure sets the level afresh.
-#}
{% macro responsive_year(openings) %}
    {% set responding, run = popwarehouse.responsive_flows(), 'year, area_code' %}
    {% set responded %}
        (
            with responses as materialized (
                select
                    *,
                    {% for flow in responding %}
                        coalesce(case when not is_known_{{ flow }} then earlier_{{ flow }} end, expected_{{ flow }})
                            as reference_{{ flow }},
                        responsive_{{ flow }} * coalesce(expected_{{ flow }} / nullif(reference_{{ flow }}, 0) - 1, 0)
                            as {{ flow }}_response{{ ',' if not loop.last }}
                    {% endfor %}
                from ({{ popwarehouse.cohorts_exposed(openings, run, 'year') }})
            ),

            -- Every move out is a move in somewhere, so the net flow across the outer border stays as forecast.
            arrivals as (
                select
                    year,
                    coalesce({{ popwarehouse.stable_sum('internal_out_response') }} / nullif({{ popwarehouse.stable_sum('responsive_internal_in') }}, 0), 0)
                        as growth
                from responses
                where age = 0 and sex = 'female'
                group by year
            )

            select
                responses.* replace (
                    {% for flow in responding %} total_{{ flow }} + {{ flow }}_response as total_{{ flow }}, {% endfor %}
                    total_internal_in + responsive_internal_in * arrivals.growth as total_internal_in
                )
            from responses
            inner join arrivals using (year)
        )
    {% endset %}
    select
        year, area_code, sex, age, opening, aged, population, correction_source,
        {% for flow in responding %} reference_{{ flow }}, {% endfor %}
        {{ popwarehouse.cohort_flows() | join(', ') }}
    from ({{ popwarehouse.cohorts_stepped(responded, run) }})
{% endmacro %}
