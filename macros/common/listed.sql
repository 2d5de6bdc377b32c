{#- An aggregate: the distinct values as an English list, cut short past the limit. -#}
{% macro listed(value, limit=8) -%}
    {%- set items = 'list_transform(list(distinct ' ~ value ~ ' order by ' ~ value ~ '), lambda item: item::varchar)' -%}
    {%- set count = 'count(distinct ' ~ value ~ ')' -%}
    case
        when {{ count }} > {{ limit }}
            then array_to_string({{ items }}[:{{ limit }}], ', ') || ' and ' || format('{:,}', {{ count }} - {{ limit }}) || ' more'
        else concat_ws(' and ', nullif(array_to_string({{ items }}[:-2], ', '), ''), {{ items }}[-1])
    end
{%- endmacro %}
