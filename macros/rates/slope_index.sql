{#-
    The slope index of inequality (Low and Low, 2004): the gap from the most deprived person to the least, on the line that fits
    a measure to each quantile's midpoint in the ranked population, weighted by its people. Quantile 1 is the most deprived.
    The slope is a weighted sum of independent values, so its standard error needs no simulation. It is null if any value is.

    With `is_log`, the line is fitted to logarithms, which `standard_error` is then of. Its ends go back to the measure's own
    scale, and as in OHID's interval it turns about its middle.
-#}
{% macro slope_indices(
    measures, by=[], value='value', standard_error='standard_error', quantile='quantile', population='population',
    is_log=false
) -%}
    {%- set ranked = 'partition by ' ~ (by | join(', ') or 'true') -%}
    with slope_ranks as (
        select
            {% for column in by %} {{ column }}, {% endfor %}
            {{ 'ln(nullif(' ~ value ~ ', 0))' if is_log else value }} as slope_value,
            {{ standard_error }} as slope_error,
            {{ population }} / nullif({{ popwarehouse.stable_sum(population, ranked) }}, 0) as slope_share,
            case
                when count(*) over ({{ ranked }}, {{ quantile }}) > 1 then error('A quantile has more than one row')
                -- Midpoints always average a half.
                else {{ popwarehouse.stable_sum(population, ranked ~ ' order by ' ~ quantile) }}
                    / nullif({{ popwarehouse.stable_sum(population, ranked) }}, 0) - slope_share / 2 - 0.5
            end as from_middle
        from {{ measures }}
    )

    select
        * exclude (spread, middle, covariance, variance)
        {% for name, margin in {'slope_index': 0, 'lower_95': -1.959964, 'upper_95': 1.959964}.items() %}
            {%- set slope = '(covariance' ~ (' + ' ~ margin ~ ' * sqrt(variance)' if margin else '') ~ ') / nullif(spread, 0)' %},
            {{ '2 * exp(middle) * sinh(' ~ slope ~ ' / 2)' if is_log else slope }} as {{ name }}
        {%- endfor %}
    from (
        select
            {% for column in by %} {{ column }}, {% endfor %}
            count(*) as quantiles,
            {{ popwarehouse.complete_sum('slope_share * from_middle * from_middle') }} as spread,
            {{ popwarehouse.complete_sum('slope_share * slope_value') }} as middle,
            {{ popwarehouse.complete_sum('slope_share * from_middle * slope_value') }} as covariance,
            {{ popwarehouse.complete_sum('pow(slope_share * from_middle * slope_error, 2)') }} as variance
        from slope_ranks
        group by all
    )
{%- endmacro %}
