{#- A constant from the seed fitted_constants. -#}
{% macro fitted(name) -%}
    (
        select coalesce(max(constants.value), error('fitted_constants has no row for {{ name }}'))
        from {{ ref('fitted_constants') }} as constants
        where constants.name = '{{ name }}'
    )
{%- endmacro %}
