with targets as (
    select
        {{ proportion_parameter() }} as parameter,
        source,
        adjustment,
        direction,
        nationality,
        category,
        year,
        {{ stable_sum('base') }} as base,
        bool_or(is_applied) as is_applied
    from {{ ref('int_adjustment_bases') }}
    group by source, adjustment, direction, nationality, category, year
),

-- A supplied proportion wins, and one for the category wins over one for all. A null in the evidence matches any value.
matched as (
    select
        targets.*,
        evidence.series,
        evidence.basis,
        evidence.year as evidence_year,
        evidence.proportion as evidence_proportion,
        evidence.sample_size,
        -- The draws know the share of variance that standardising leaves by this name.
        coalesce(evidence.unexplained_variance, 1) as doubt,
        evidence.weight as evidence_weight,
        coalesce(abs(targets.year - evidence.year), 0) as distance
    from targets
    left join {{ ref('int_proportion_evidence') }} as evidence
        on targets.adjustment = evidence.adjustment and targets.base is not null
        and targets.direction = coalesce(evidence.direction, targets.direction)
        and targets.nationality = coalesce(evidence.nationality, targets.nationality)
        and targets.category = coalesce(evidence.category, targets.category)
    qualify rank() over (partition by parameter order by evidence.basis <> 'supplied', evidence.category is null) = 1
),

-- The year itself if it was observed, else the nearest years together.
used as (
    select
        *,
        case
            when min(distance) over (partition by parameter) = 0 then distance = 0
            else row_number() over (partition by parameter order by distance, evidence_year)
                <= {{ setting('adjustment_history_years') }}
        end as is_used
    from matched
),

weighted as (
    select
        *,
        {{ share_of('evidence_weight * cast(is_used as integer)', 'parameter') }} as weight
    from used
)

select
    * exclude (evidence_weight, is_used),
    {{ stable_sum('weight * evidence_proportion', 'partition by parameter') }} as proportion,
    (
        select coalesce(max(drifts.drift), 0) from {{ ref('int_proportion_drift') }} as drifts
        where drifts.series = weighted.series
    ) as drift
from weighted
