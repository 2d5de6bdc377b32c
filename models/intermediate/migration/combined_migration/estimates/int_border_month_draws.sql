{{ config(materialized='view') }}

{% set border_steps = ['raw', 'early_leavers', 'extended_leave', 'returners', 'indefinite_leave'] %}
{% set key = 'nationality, direction, month' %}

with certain as (
    select * from {{ ref('int_record_events') }}
    where source = 'border'
    union all by name
    select * replace (change_by_rule as people) from {{ ref('int_final_year_cases') }}
),

counted as (
    select
        {% for step in border_steps %}
            sum(people) filter (where step = '{{ step }}') as {{ step }},
        {% endfor %}
        {{ key }}
    from certain
    group by {{ key }}
),

uncertain as (
    select
        {{ key }},
        draw,
        case when starts_with(adjustment, 'missed') then 'missed' else adjustment end as step,
        {{ final_year_change() }} as people
    from {{ ref('int_applied_proportions') }}
    where source = 'border' and is_applied
    union all by name
    select * from {{ ref('int_provisional_predictions') }}
),

drawn as (
    select
        {% for step in border_steps + ['missed'] %}
            {{ stable_sum("case when step = '" ~ step ~ "' then people end") }} as {{ step }},
        {% endfor %}
        {{ key }},
        draw
    from uncertain
    group by {{ key }}, draw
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

back_tests as (
    select distinct
        nationality,
        direction,
        added_error
    from {{ ref('int_back_tests') }}
),

-- A ratio's own draws allow for its drift. The classifier learns from the same years, so it needs the allowance too.
drifts as (
    select
        nationality,
        direction,
        {{ stable_sum('pow(drift * base, 2)') }} as variance
    from (
        select distinct
            parameter,
            nationality,
            direction,
            drift,
            base
        from {{ ref('int_proportion_weights') }}
        where not is_applied
    )
    group by nationality, direction
),

steps as (
    select
        {{ key }},
        draw,
        {% for step in border_steps %}
            coalesce(counted.{{ step }}, 0) + coalesce(drawn.{{ step }}, 0) as {{ step }},
        {% endfor %}
        coalesce(drawn.missed, 0) + errors.people as misses,
        coalesce(supplied.people, 0) as unrecorded,
        errors.false_share,
        errors.shock,
        month > max(month) over (partition by nationality) - interval 12 month as is_final_year
    from {{ ref('int_record_error_draws') }} as errors
    left join counted using ({{ key }})
    left join drawn using ({{ key }}, draw)
    left join supplied using ({{ key }})
),

totals as (
    select
        *,
        {{ border_steps | join(' + ') }} as migrants,
        {{ stable_sum('case when is_final_year then migrants end', 'partition by nationality, direction, draw') }}
            as final_year
    from steps
)

select
    {{ key }},
    draw,
    {{ border_steps | join(', ') }},
    greatest(misses - false_share * migrants, -migrants) as missed_crossings,
    greatest(
        cast(is_final_year as integer) * shock * migrants * sqrt(
            coalesce(pow(back_tests.added_error, 2), 0) + coalesce(drifts.variance / nullif(pow(final_year, 2), 0), 0)
        ),
        -migrants - missed_crossings
    ) as model_error,
    unrecorded,
    migrants + missed_crossings + model_error + unrecorded as estimate
from totals
left join back_tests using (nationality, direction)
left join drifts using (nationality, direction)
