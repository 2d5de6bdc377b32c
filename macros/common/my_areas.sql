{#- False for an area that the var my_areas leaves out. A code that is no listed area, such as a group's, passes. -#}
{% macro is_not_left_out(code) -%}
    {{ code }} not in (
        select listed.area_code from {{ ref('int_areas') }} as listed
        anti join {{ ref('int_my_areas') }} as mine on listed.area_code = mine.area_code
    )
{%- endmacro %}


{#- Every part of each area or group that has one of the user's own areas among its parts. -#}
{% macro my_members(members) -%}
    (
        select * from {{ members }}
        where area_code in (select area_code from {{ members }} where {{ popwarehouse.is_not_left_out('part_code') }})
    )
{%- endmacro %}
