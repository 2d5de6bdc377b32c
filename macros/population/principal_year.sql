{#-
    A year of the principal projection, for all areas together. `openings` has the year to come, area_code, sex, age and
    opening. `patterns` has each cell's own_change, the shared_change within that, and the at_risk that they were seen on.
-#}
{% macro principal_year(openings, patterns) %}
    {% set run = 'year, area_code' %}
    {% set own = 'coalesce(patterns.own_change - patterns.shared_change * (1 - (1 - levels.workbook_weight) * '
        ~ popwarehouse.fitted('shared_pattern_kept') ~ '), 0)' %}
    {% set cells %}
        (
            select
                openings.*,
                {{ popwarehouse.projection_rates() }},
                bases.usual_share,
                bases.internal_out_rate as mobility,
                levels.births_level,
                levels.deaths_level,
                {% for flow in popwarehouse.migration_flows() %} coalesce(moves.{{ flow }}, 0) as total_{{ flow }}, {% endfor %}
                moves.other_change as total_other,
                -- A gain is a count and a loss is a rate, so neither can run away.
                greatest({{ own }}, 0) as own_gain,
                greatest(-{{ own }}, 0) / greatest(patterns.at_risk, 1) as own_loss_rate
            from {{ popwarehouse.with_rates(openings) }}
            inner join {{ popwarehouse.in_year_of(openings, ref('int_projection_migration')) }} as moves
                on openings.area_code = moves.area_code
            left join {{ patterns }} as patterns
                on openings.area_code = patterns.area_code and openings.sex = patterns.sex and openings.age = patterns.age
        )
    {% endset %}
    {% set exposed %}
        (
            select
                *,
                {% for flow in popwarehouse.cohort_flows() %} 0 as known_{{ flow }}, {% endfor %}
                births_level * expected_births as total_births,
                deaths_level * expected_deaths as total_deaths
            from ({{ popwarehouse.cohorts_exposed(cells, run, 'year') }})
        )
    {% endset %}
    select year, area_code, sex, age, {{ popwarehouse.cohort_record() }}
    from ({{ popwarehouse.kept_in_character('(' ~ popwarehouse.cohorts_stepped(exposed, run) ~ ')') }})
{% endmacro %}


{#-
    A student city stays young and a retirement coast stays old, because those who leave are replaced by people like them.
    Each age moves part of the way to the area's usual share of all areas' people of that age. It moves further where people
    are more mobile, and no area's total changes.
-#}
{% macro kept_in_character(stepped) -%}
    with stepped as materialized (
        select
            year, area_code, sex, age, aged, at_risk, {{ popwarehouse.cohort_flows() | join(', ') }}, population, usual_share,
            least({{ popwarehouse.fitted('replacement_per_move') }} * mobility, 0.5) as pull
        from {{ stepped }}
    ),

    usual as materialized (
        select stepped.*, stepped.usual_share * ages.people as usual
        from stepped
        inner join (
            select sex, age, {{ popwarehouse.stable_sum('population') }} as people from stepped group by all
        ) as ages using (sex, age)
    )

    select usual.* replace (population + pull * (coalesce(usual.usual * wholes.scale, population) - population) as population)
    from usual
    inner join (
        select
            area_code,
            {{ popwarehouse.stable_sum('pull * population') }} / nullif({{ popwarehouse.stable_sum('pull * usual') }}, 0) as scale
        from usual
        group by all
    ) as wholes using (area_code)
{%- endmacro %}


{#- What is kept of a cohort's year. Whatever its flows leave unexplained joins those who arrive or leave internally. -#}
{% macro cohort_record() -%}
    {%- set unexplained = 'population - aged - ' ~ popwarehouse.net_of_flows() -%}
    population,
    at_risk,
    births,
    deaths,
    internal_in + greatest({{ unexplained }}, 0) as arrivals,
    internal_out - least({{ unexplained }}, 0) as leavers,
    international_in,
    international_out
{%- endmacro %}
