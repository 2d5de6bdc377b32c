{#- The rows of a person-level source. The plugin leaves them as a view beside the source, so Parquet is not copied. -#}
{% macro records(source_relation) -%}
    {{ return(adapter.dispatch('records', 'popwarehouse')(source_relation)) }}
{%- endmacro %}


{% macro default__records(source_relation) -%}
    {{ source_relation.replace_path(identifier=source_relation.identifier ~ '_records') }}
{%- endmacro %}


{% macro reject_reason(name) -%}
    {{ return(adapter.dispatch('reject_reason', 'popwarehouse')(name)) }}
{%- endmacro %}


{% macro default__reject_reason(name) -%}
    {{ popwarehouse.impossible_because(name) | trim }}
{%- endmacro %}
