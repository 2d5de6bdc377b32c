{#- A row's own country of birth, and the totals that hold it. The UK-born get a null in place of non_uk. -#}
{% macro birth_groups(country_of_birth) -%}
    unnest([{{ country_of_birth }}, 'total', case when {{ country_of_birth }} <> 'uk' then 'non_uk' end])
{%- endmacro %}


{#- One path for the estimate, and one for every 2.5th percentile of tau, which is uniform from -1 to 0. -#}
{% macro tau_paths() -%}
    select -1 as path, cast({{ popwarehouse.setting('rti_coefficient') }} as double) - 1 as tau
    union all
    select step as path, -step / 40 as tau from range(41) as steps (step)
{%- endmacro %}
