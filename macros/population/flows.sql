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
