{#- Floating-point sums depend on the order of their terms, and so on threads. Fixed-point sums do not. -#}
{% macro stable_sum(expression, over=none) -%}
    (cast(sum(cast(cast({{ expression }} as double) * 4503599627370496 as hugeint))
    {{- ' over (' ~ over ~ ')' if over is not none }} as double) / 4503599627370496)
{%- endmacro %}


{#- Null if any term is null, because a missing figure is not zero. -#}
{% macro complete_sum(expression) -%}
    case when count({{ expression }}) = count(*) then {{ popwarehouse.stable_sum(expression) }} end
{%- endmacro %}


{#- A row's share of its partition. Rows share equally when all are zero. -#}
{% macro share_of(expression, partition) -%}
    coalesce(
        ({{ expression }}) / nullif({{ popwarehouse.stable_sum(expression, 'partition by ' ~ partition) }}, 0),
        1 / count(*) over (partition by {{ partition }})
    )
{%- endmacro %}
