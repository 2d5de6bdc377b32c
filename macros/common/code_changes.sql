{#- Each former area code with the one that replaced it. A user's own row wins over the seed's. -#}
{% macro code_changes() -%}
    select
        old_code,
        new_code
    from {{ ref('stg_area_changes') }}
    union all
    select
        old_code,
        new_code
    from {{ ref('area_successors') }}
    anti join {{ ref('stg_area_changes') }} using (old_code)
{%- endmacro %}
