{% macro quoted(text) -%}
    '{{ text | string | replace("'", "''") }}'
{%- endmacro %}


{#- How a message names the row that a model was reading. -#}
{% macro at_source(alias) -%}
    {{ alias }}.source_file || ', line ' || {{ alias }}.source_line || ': '
{%- endmacro %}
