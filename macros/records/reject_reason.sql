{#- Written by `make docs` from src/popwarehouse/inputs/declared. -#}
{% macro reject_reason(name) -%}
{% if not name %}
{% elif name == 'ls_events' %}
case
    when event_date < date_of_birth - interval 1 year then 'the event is over a year before birth'
end
{% endif %}
{%- endmacro %}
