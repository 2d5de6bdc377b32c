{#- Strata on a trait that one source lacks would part that source's people from the other's. -#}
{% macro is_carried(trait, people=1) -%}
    (sum(case when {{ trait }} is null then 0 else {{ people }} end) >= 0.95 * sum({{ people }}))
{%- endmacro %}
