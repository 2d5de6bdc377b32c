{#- Marts go in the target's own schema, and the layers below them in schemas with plain names. -#}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {{ custom_schema_name or target.schema }}
{%- endmacro %}
