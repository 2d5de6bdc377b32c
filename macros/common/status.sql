{#- A total is only as firm as its weakest part. -#}
{% macro weakest_status(status, over=none) -%}
    list_extract(
        ['observed', 'provisional', 'forecast'],
        max(list_position(['observed', 'provisional', 'forecast'], {{ status }}))
        {{- ' over (' ~ over ~ ')' if over is not none }}
    )
{%- endmacro %}


{#- The label that all rows of a group share, or "mixed". -#}
{% macro shared_label(label) -%}
    case when min({{ label }}) <> max({{ label }}) then 'mixed' else min({{ label }}) end
{%- endmacro %}
