{#- The row of the seasonal profile that spreads a flow. Every internal move out is a move in, so they share one. -#}
{% macro seasonal_series(flow, direction) -%}
    case when {{ flow }} = 'international' then 'international_' || {{ direction }} else {{ flow }} end
{%- endmacro %}


{% macro signed(people, direction) -%}
    case when {{ direction }} = 'in' then {{ people }} else -{{ people }} end
{%- endmacro %}


{#- The cut-off of the published estimates, as opposed to a back-test's. -#}
{% macro all_data() -%}
    date '9999-12-31'
{%- endmacro %}


{#- A row's flow and direction as one name, such as births or internal_in. -#}
{% macro flow_measure() -%}
    case when flow in ('births', 'deaths') then flow else flow || '_' || direction end
{%- endmacro %}


{#- The quarterly totals of each area and year to June. A flow is null unless all its quarters are known. -#}
{% macro yearly_totals() -%}
    select
        year, area_code, is_finalised,
        {% for name in popwarehouse.cohort_flows() + ['other_change', 'revision'] %}
            {{ popwarehouse.complete_sum(name) }} as {{ name }},
        {% endfor %}
        arg_min(opening_population, quarter_end) as opening_population,
        arg_max(closing_population, quarter_end) as closing_population,
        max(quarter_end) as period_end,
        count(*) = 4 as is_whole,
        bool_or(has_unknown_flow) as has_unknown_flow,
        bool_and(international_status <> 'forecast') as is_measured,
        bool_or(break_in_ages is not null or has_unknown_flow or 'forecast' in (internal_status, international_status)) as is_loose
    from {{ ref('int_population_totals') }}
    group by year, area_code, is_finalised
{%- endmacro %}
