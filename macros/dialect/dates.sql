{#- Date arithmetic for the record-level models, which run on more than one engine. -#}
{% macro add_days(day, days) -%}
    {{ return(adapter.dispatch('add_days', 'popwarehouse')(day, days)) }}
{%- endmacro %}

{% macro default__add_days(day, days) -%}
    ({{ day }} + cast({{ days }} as integer))
{%- endmacro %}


{% macro add_months(day, months) -%}
    {{ return(adapter.dispatch('add_months', 'popwarehouse')(day, months)) }}
{%- endmacro %}

{% macro default__add_months(day, months) -%}
    cast({{ day }} + to_months(cast({{ months }} as integer)) as date)
{%- endmacro %}


{% macro days_between(first_day, last_day) -%}
    {{ return(adapter.dispatch('days_between', 'popwarehouse')(first_day, last_day)) }}
{%- endmacro %}

{% macro default__days_between(first_day, last_day) -%}
    ({{ last_day }} - {{ first_day }})
{%- endmacro %}


{% macro month_of(day) -%}
    cast(date_trunc('month', {{ day }}) as date)
{%- endmacro %}


{#- Tax years end on 5 April, and are named by the year in which they end. -#}
{% macro tax_year(day) -%}
    cast(year({{ day }}) + case when 100 * month({{ day }}) + day({{ day }}) > 405 then 1 else 0 end as integer)
{%- endmacro %}


{#- The end of indefinite leave, with room left to add to it. -#}
{% macro never() -%}
    date '9000-01-01'
{%- endmacro %}
