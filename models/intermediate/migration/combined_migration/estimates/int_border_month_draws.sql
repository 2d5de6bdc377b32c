{{ config(materialized='view') }}

{% set border_steps = ['raw', 'early_leavers', 'returners', 'indefinite_leave'] %}

with counted as (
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
        {{ stable_sum("case when starts_with(adjustment, 'missed') then " ~ final_year_change() ~ " end") }} as missed,
        nationality,
        direction,
        month,
        draw
    from {{ ref('int_applied_proportions') }}
    where source = 'border'
    group by nationality, direction, month, draw
),

supplied as (
    select
        nationality,
        direction,
        {{ months_from("date_trunc('quarter', quarter_end)", 'quarter_end') }} as month,
        {{ stable_sum('people') }} / 3 as people
    from {{ ref('stg_unrecorded_migrants') }}
    group by nationality, direction, quarter_end
),

steps as (
    select
        nationality,
        direction,
        month,
        draw,
        {% for step in border_steps %}
            coalesce(counted.{{ step }}, 0) + coalesce(final_year.{{ step }}, 0) as {{ step }},
        {% endfor %}
        coalesce(final_year.missed, 0) + errors.people as misses,
        coalesce(supplied.people, 0) as unrecorded
    from {{ ref('int_record_error_draws') }} as errors
    left join counted using (nationality, direction, month)
    left join final_year using (nationality, direction, month, draw)
    left join supplied using (nationality, direction, month)
)

select
    * exclude (misses),
    greatest(misses, -({{ border_steps | join(' + ') }})) as missed_crossings,
    {{ border_steps | join(' + ') }} + missed_crossings + unrecorded as estimate
from steps
