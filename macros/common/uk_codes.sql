{% macro united_kingdom_code() -%}
    (select uk.code from {{ ref('uk_codes') }} as uk where uk.kind = 'kingdom')
{%- endmacro %}


{#- Matches the official code of any area inside one of the UK's countries. -#}
{% macro uk_area_pattern() -%}
    (select '[' || uk.countries || '][0-9]{8}' from {{ ref('uk_codes') }} as uk where uk.kind = 'kingdom')
{%- endmacro %}
