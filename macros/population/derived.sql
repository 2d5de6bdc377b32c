{#- England's year groups and phases, by age at 31 August. inputs/declared/derived.py has the same. -#}
{% macro school_ages() -%}
    select * from (
        values ('reception', 4, 4), ('primary', 4, 10), ('secondary', 11, 15), ('sixth_form', 16, 17)
    ) as phases (part, age_from, age_to)
    union all
    select 'year_' || number, number + 4, number + 4 from range(1, 14) as numbers (number)
{%- endmacro %}


{#- The people whom a row's ages hold, from a list in int_derived_people. `back` takes those that many years younger. -#}
{% macro people_in_band(row, back=0) -%}
    {{ popwarehouse.sum_of_ages('people.people', 'greatest(' ~ row ~ '.age - ' ~ back ~ ', 0)', row ~ '.age_to - ' ~ back) }}
{%- endmacro %}
