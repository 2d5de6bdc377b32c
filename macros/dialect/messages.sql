{% macro stop_with(message) -%}
    {{ return(adapter.dispatch('stop_with', 'popwarehouse')(message)) }}
{%- endmacro %}

{% macro default__stop_with(message) -%}
    error({{ message }})
{%- endmacro %}


{#- An aggregate: the texts in order of a rank, each on its own line. -#}
{% macro joined_lines(text, rank) -%}
    {{ return(adapter.dispatch('joined_lines', 'popwarehouse')(text, rank)) }}
{%- endmacro %}

{% macro default__joined_lines(text, rank) -%}
    string_agg({{ text }}, chr(10) order by {{ rank }})
{%- endmacro %}
