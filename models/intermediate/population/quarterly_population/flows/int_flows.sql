-- The flows that the roll uses. A user's override replaces a forecast. Where the areas form a closed system, the other
-- forecasts of internal moves then give way, each in proportion to its variance, until moves in equal moves out.
{% set system = 'partition by data_to, quarter_end' %}
{% set key = 'data_to, quarter_end, area_code, component, direction' %}

with overridden as (
    select
        planned.* exclude (surge) replace (
            coalesce(overrides.people, planned.people) as people,
            case when overrides.people is null then planned.standard_error end as standard_error,
            case when overrides.people is null then planned.basis else 'override' end as basis
        ),
        overrides.reason,
        planned.status <> 'forecast' or ends_with(planned.basis, '_assumed') as is_known,
        case when is_known or overrides.is_count then 0 else planned.people end as forecast_people
    from {{ ref('int_settled_flows') }} as planned
    left join {{ ref('int_flow_overrides') }} as overrides using ({{ key }})
),

imbalances as (
    select
        data_to,
        quarter_end,
        {{ stable_sum(signed('people', 'direction')) }} as imbalance
    from overridden
    cross join {{ ref('int_internal_system') }} as internal_system
    where flow = 'internal' and internal_system.is_closed
    group by data_to, quarter_end, internal_system.areas
    having count(people) = 2 * internal_system.areas
),

movable as (
    select
        *,
        -- A series too short to have a measured error varies as a Poisson count.
        coalesce(pow(standard_error, 2), people) as variance,
        (direction = 'in') = (imbalance > 0) as must_fall
    from overridden
    inner join imbalances using (data_to, quarter_end)
    where flow = 'internal' and not is_known and basis <> 'override' and variance > 0
),

-- No flow can fall below zero. So each row tries stopping all those that would get there before it, and shares what is
-- left of the imbalance among the rest. The largest of these trials is the one that balances.
{% set sooner = system ~ ' order by must_fall desc, people / variance, area_code, direction'
    ~ ' rows between unbounded preceding and 1 preceding' %}
trials as (
    select
        *,
        coalesce({{ stable_sum('case when must_fall then people end', sooner) }}, 0) as stopped_people,
        coalesce({{ stable_sum('case when must_fall then variance end', sooner) }}, 0) as stopped_variance,
        (abs(imbalance) - stopped_people) / nullif({{ stable_sum('variance', system) }} - stopped_variance, 0)
            as per_variance
    from movable
),

adjustments as (
    select
        {{ key }},
        greatest(if(must_fall, -1, 1) * variance * max(per_variance) over ({{ system }}), -people) as adjustment
    from trials
),

balanced as (
    select
        overridden.* replace (overridden.people + coalesce(adjustments.adjustment, 0) as people),
        coalesce(adjustments.adjustment, 0) as balancing_adjustment,
        bool_or(flow = 'internal' and direction = 'in' and forecast_people > 0) over ({{ system }}) as has_free_move_in
    from overridden
    left join adjustments using ({{ key }})
)

select
    * exclude (forecast_people, has_free_move_in),
    -- The part that may follow the population. Moves out cannot, if no move in is free to balance them.
    if(flow <> 'internal' or has_free_move_in, coalesce(least(forecast_people, people), 0), 0) as responsive_people
from balanced
