{#- The extract, and the same day in earlier years. The oldest that is back-tested needs a whole history of its own. -#}
{% macro earlier_extracts(border_extract) -%}
    {%- set year_before = popwarehouse.add_months('extract_date', '-12 * (years_before + 1)') -%}
    select years_before, {{ popwarehouse.add_months('extract_date', '-12 * years_before') }} as as_at, {{ year_before }} as year_before
    from {{ border_extract }}
    cross join {{ popwarehouse.years_before(histories=2) }}
    where years_before = 0 or {{ year_before }} >= {{ popwarehouse.add_days('first_month', -1) }}
{%- endmacro %}
