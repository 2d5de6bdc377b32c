{#- Marts go in the target's own schema. The layers below have plain names in production, and elsewhere take that schema
    as a prefix. SOURCE_SCHEMA in src/popwarehouse/runtime/schema.py repeats the rule for the inputs. -#}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {%- set production = [var('production_target')] if var('production_target', none) else ['duckdb', 'prod'] -%}
    {%- if not custom_schema_name -%}
        {{ target.schema }}
    {%- elif target.schema | lower == 'main' or target.name in production or target.name == target.type == 'spark' -%}
        {{ custom_schema_name }}
    {%- else -%}
        {{ modules.re.sub('[^a-z0-9]', '_', target.schema | lower) }}_{{ custom_schema_name }}
    {%- endif -%}
{%- endmacro %}
