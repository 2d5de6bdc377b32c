{#- Written by `make docs` from src/popwarehouse/inputs/declared. -#}
{% macro reject_reason(name) -%}
{% if not name %}
{% endif %}
{%- endmacro %}
