{#- Marts go in the target's own schema. The layers below have plain names in production, and elsewhere take that schema
    as a prefix. SOURCE_SCHEMA in src/popwarehouse/runtime/schema.py repeats the rule for the inputs.
    dbt would let this macro outrank that of a project which installs the package, so it asks that one first. -#}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {%- set production = [var('production_target')] if var('production_target', none) else ['duckdb', 'prod'] -%}
    {%- set projects_own = context.get(project_name, {}).get('generate_schema_name') if project_name != 'popwarehouse' -%}
    {%- if projects_own and not context.get('is_asking_the_project') -%}
        {#- The project's macro may call this one in turn. -#}
        {%- do context.update({'is_asking_the_project': true}) -%}
        {{ projects_own(custom_schema_name, node) }}
        {%- do context.update({'is_asking_the_project': false}) -%}
    {%- elif not custom_schema_name -%}
        {{ target.schema }}
    {%- elif target.schema | lower == 'main' or target.name in production or target.name == target.type == 'spark' -%}
        {{ custom_schema_name }}
    {%- else -%}
        {{ modules.re.sub('[^a-z0-9]', '_', target.schema | lower) }}_{{ custom_schema_name }}
    {%- endif -%}
{%- endmacro %}
