{#- A Python model's rows, or its first problem as an error. -#}
{% macro unless_problem(fits) -%}
    select * exclude (problem)
    from {{ fits }}
    where (select case when count(problem) = 0 then true else error(min(problem)) end from {{ fits }})
{%- endmacro %}
