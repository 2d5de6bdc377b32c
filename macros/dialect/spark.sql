{% macro spark__add_days(day, days) -%}
    date_add({{ day }}, cast({{ days }} as int))
{%- endmacro %}


{% macro spark__add_months(day, months) -%}
    add_months({{ day }}, cast({{ months }} as int))
{%- endmacro %}


{% macro spark__days_between(first_day, last_day) -%}
    datediff({{ last_day }}, {{ first_day }})
{%- endmacro %}


{% macro spark__stop_with(message) -%}
    raise_error({{ message }})
{%- endmacro %}


{% macro spark__joined_lines(text, rank) -%}
    array_join(transform(array_sort(collect_list(struct({{ rank }} as rank, {{ text }} as text))), line -> line.text), chr(10))
{%- endmacro %}
