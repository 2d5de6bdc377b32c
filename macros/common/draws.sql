{#- Draw 0 is the point estimate, so it takes the same path as every other draw. -#}
{% macro all_draws() -%}
    (select cast(range as integer) as draw from range({{ popwarehouse.setting('draws') + 1 }}))
{%- endmacro %}


{% macro interval_95(value) -%}
    quantile_cont({{ value }}, 0.025) filter (where draw > 0) as lower_95,
    quantile_cont({{ value }}, 0.975) filter (where draw > 0) as upper_95
{%- endmacro %}
