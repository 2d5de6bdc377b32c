{#- Names the proportion that a row of int_adjustment_bases needs. Its draws carry this name. -#}
{% macro proportion_parameter() -%}
    concat_ws('/', adjustment, direction, nationality, category, year)
{%- endmacro %}


{#- Names a series of proportions over the years. -#}
{% macro proportion_series(alias, basis) -%}
    concat_ws('/', {{ basis }}, {{ alias }}.adjustment, {{ alias }}.direction, {{ alias }}.nationality, {{ alias }}.category)
{%- endmacro %}


{% macro is_published_scenario(scenario) -%}
    {{ scenario }} in (select scenario from {{ ref('int_ssm_scenarios') }} where is_published)
{%- endmacro %}
