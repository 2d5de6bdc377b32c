{#- What a row of int_applied_proportions adds to the border counts. -#}
{% macro final_year_change() -%}
    case when (direction = 'in') <> (adjustment in ('returners', 'missed_arrivals')) then -1 else 1 end * base * proportion
{%- endmacro %}


{#- The step that takes a case out of the raw count, or adds one that the raw count lacks. -#}
{% macro final_year_step(is_counted, has_indefinite_leave) -%}
    case
        when direction = 'in' and {{ is_counted }} then 'early_leavers'
        when direction = 'in' then 'extended_leave'
        when {{ is_counted }} then 'returners'
        when {{ has_indefinite_leave }} then 'indefinite_leave'
        else 'early_leavers'
    end
{%- endmacro %}


{#- Whether migration_proportions has a row for this step of the relation's flow. -#}
{% macro is_supplied(relation, adjustment, category) -%}
    exists (
        select 1 from {{ ref('stg_migration_proportions') }} as supplied
        where supplied.adjustment = {{ relation }}.{{ adjustment }} and supplied.direction = {{ relation }}.direction
            and supplied.nationality = {{ relation }}.nationality
            and {{ relation }}.{{ category }} = coalesce(supplied.category, {{ relation }}.{{ category }})
    )
{%- endmacro %}


{#- The columns that tell one row of int_open_cases from another. -#}
{% macro case_features() -%}
    direction, nationality, year, month, step, reason, whereabouts, weeks_abroad, leave_left, stay_length
{%- endmacro %}
