{#- The name total is kept for the sum of the groups, so a series that is itself a total is the group all. -#}
{% macro group_name(nationality) -%}
    case when {{ nationality }} = 'total' then 'all' else {{ nationality }} end
{%- endmacro %}


{#- Ends a staging model's select: each key's latest row, with what every vintage gave for `figure`, oldest first. -#}
{% macro latest_vintage(rows, key, figure) -%}
    list(published) over vintages as vintage_dates,
    list({{ figure }}) over vintages as vintage_figures
from {{ rows }}
window vintages as (partition by {{ key }} order by published)
qualify lead(month) over vintages is null
{%- endmacro %}
