{{ config(materialized='view') }}

{% set border_steps = ['raw', 'early_leavers', 'returners', 'indefinite_leave'] %}

with border_months as (
    select
        nationality,
        direction,
        {{ months_from('first_month', 'last_month') }} as month
    from {{ ref('int_migration_sources') }}
    cross join (values ('in'), ('out')) as directions (direction)
    where source = 'border'
),

counted as (
    select
        {% for step in border_steps %}
            sum(people) filter (where step = '{{ step }}') as {{ step }},
        {% endfor %}
        nationality,
        direction,
        month
    from {{ ref('int_record_events') }}
    where source = 'border'
    group by nationality, direction, month
),

final_year as (
    select
        {% for step in border_steps %}
            {{ stable_sum("case when adjustment = '" ~ step ~ "' then " ~ final_year_change() ~ " end") }}
                as {{ step }},
        {% endfor %}
        nationality,
        direction,
        month,
        draw
    from {{ ref('int_applied_proportions') }}
    where source = 'border'
    group by nationality, direction, month, draw
)

select
    nationality,
    direction,
    month,
    draw,
    {% for step in border_steps %}
        coalesce(counted.{{ step }}, 0) + coalesce(final_year.{{ step }}, 0) as {{ step }},
    {% endfor %}
    {% for step in border_steps %}
        coalesce(counted.{{ step }}, 0)
        + coalesce(final_year.{{ step }}, 0) {{ 'as estimate' if loop.last else '+' }}
    {% endfor %}
from border_months
cross join {{ all_draws() }}
left join counted using (nationality, direction, month)
left join final_year using (nationality, direction, month, draw)
