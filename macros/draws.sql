{#- Draw 0 is the point estimate, so it takes the same path as every other draw. -#}
{% macro all_draws() -%}
    (select cast(range as integer) as draw from range({{ popwarehouse.setting('draws') + 1 }}))
{%- endmacro %}


{% macro point_estimate(value) -%}
    max({{ value }}) filter (where draw = 0)
{%- endmacro %}


{% macro interval_95(value) -%}
    quantile_cont({{ value }}, 0.025) filter (where draw > 0) as lower_95,
    quantile_cont({{ value }}, 0.975) filter (where draw > 0) as upper_95
{%- endmacro %}


{#- Over the draws of a group. Centre large values first, or the difference loses its digits. -#}
{% macro covariance(first, second) -%}
    {%- set drawn = 'case when draw > 0 then {} end' -%}
    (
        {{ popwarehouse.stable_sum(drawn.format('(' ~ first ~ ') * (' ~ second ~ ')')) }}
        - {{ popwarehouse.stable_sum(drawn.format(first)) }} * {{ popwarehouse.stable_sum(drawn.format(second)) }}
        / (count(*) - 1)
    ) / (count(*) - 2)
{%- endmacro %}
