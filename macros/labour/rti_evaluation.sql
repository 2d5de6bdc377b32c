{#- These serve both a user's own evaluation and the paper's published figures. -#}

{% macro deviation_summary(deviations, by) -%}
    select
        {{ by }},
        count(*) as comparisons,
        {{ popwarehouse.stable_sum('relative_deviation') }} / count(relative_deviation) as mean_relative_deviation,
        {{ popwarehouse.stable_sum('abs(relative_deviation)') }} / count(relative_deviation)
            as mean_absolute_relative_deviation,
        max(abs(relative_deviation)) as largest_absolute_relative_deviation,
        {{ popwarehouse.stable_sum('abs(deviation)') }} / count(*) as mean_absolute_deviation,
        max(abs(deviation)) as largest_absolute_deviation
    from ({{ popwarehouse.deviations(deviations) }})
    group by {{ by }}
{%- endmacro %}


{% macro deviations(estimates) -%}
    select
        *,
        estimated_change - net_migration as deviation,
        deviation / nullif(abs(net_migration), 0) as relative_deviation
    from {{ estimates }}
{%- endmacro %}


{#- `changes` holds the changes since the base period in population growth, payroll growth and the b-ratio. -#}
{% macro assumption_checks(changes, series) -%}
    select
        *,
        population_growth_change / nullif(payroll_growth_change, 0) as change_ratio,
        b_ratio_change / nullif(payroll_growth_change, 0) as tau,
        population_growth_change * payroll_growth_change < 0 as breaks_direction,
        abs(population_growth_change) > abs(payroll_growth_change) as breaks_magnitude,
        {{ popwarehouse.stable_sum('population_growth_change * payroll_growth_change', 'partition by ' ~ series) }}
        / nullif({{ popwarehouse.stable_sum('pow(payroll_growth_change, 2)', 'partition by ' ~ series) }}, 0)
            as fitted_coefficient
    from {{ changes }}
{%- endmacro %}
