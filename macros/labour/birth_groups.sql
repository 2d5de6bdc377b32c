{#- A row's own country of birth, and the totals that hold it. The UK-born get a null in place of non_uk. -#}
{% macro birth_groups(country_of_birth) -%}
    unnest([{{ country_of_birth }}, 'total', case when {{ country_of_birth }} <> 'uk' then 'non_uk' end])
{%- endmacro %}
