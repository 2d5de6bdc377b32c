{% macro quoted(text) -%}
    '{{ text | string | replace("'", "''") }}'
{%- endmacro %}


{#- How a message names the row that a model was reading. -#}
{% macro at_source(alias) -%}
    {{ alias }}.source_file || ', line ' || {{ alias }}.source_line || ': '
{%- endmacro %}


{#- An area's name as someone might type it: "Bristol" for "Bristol, City of", in any case and with any punctuation. -#}
{% macro plain_name(name) -%}
    regexp_replace(replace(strip_accents(lower({{ name }})), '&', 'and'), ', (city|county) of$|[^\pL\pN]', '', 'g')
{%- endmacro %}
