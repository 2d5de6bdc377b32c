{% macro mid_year(year) -%}
    make_date({{ year }}, 6, 30)
{%- endmacro %}


{#- The year, ending on 30 June, that holds a date. -#}
{% macro year_to_june(day) -%}
    cast(year({{ day }}) + cast(month({{ day }}) > 6 as integer) as integer)
{%- endmacro %}


{% macro quarters_after(quarter_end, quarters) -%}
    last_day({{ quarter_end }} + to_months(cast(3 * ({{ quarters }}) as integer)))
{%- endmacro %}


{% macro quarter_label(day) -%}
    (year({{ day }}) || '-Q' || quarter({{ day }}))
{%- endmacro %}


{% macro quarter_of(day) -%}
    last_day(date_trunc('quarter', {{ day }}) + interval 2 month)
{%- endmacro %}
