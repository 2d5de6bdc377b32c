{#- Written by `make docs` from src/popwarehouse/inputs/declared. -#}
{% macro school_ages() -%}
    select * from (values
        ('reception', 4, 4),
        ('primary', 4, 10),
        ('secondary', 11, 15),
        ('sixth_form', 16, 17),
        ('year_1', 5, 5),
        ('year_2', 6, 6),
        ('year_3', 7, 7),
        ('year_4', 8, 8),
        ('year_5', 9, 9),
        ('year_6', 10, 10),
        ('year_7', 11, 11),
        ('year_8', 12, 12),
        ('year_9', 13, 13),
        ('year_10', 14, 14),
        ('year_11', 15, 15),
        ('year_12', 16, 16),
        ('year_13', 17, 17)
    ) as parts (part, age_from, age_to)
{%- endmacro %}
