{#- Released, but no model calls it. A path for the estimate, and one for every 2.5th percentile of tau. -#}
{% macro tau_paths() -%}
    select -1 as path, cast({{ popwarehouse.setting('rti_coefficient') }} as double) - 1 as tau
    union all
    select step as path, -step / 40 as tau from range(41) as steps (step)
{%- endmacro %}
