{#- The people whom a row's ages hold, from a list in int_derived_people. `back` takes those that many years younger. -#}
{% macro people_in_band(row, back=0) -%}
    {{ popwarehouse.sum_of_ages('people.people', 'greatest(' ~ row ~ '.age - ' ~ back ~ ', 0)', row ~ '.age_to - ' ~ back) }}
{%- endmacro %}
