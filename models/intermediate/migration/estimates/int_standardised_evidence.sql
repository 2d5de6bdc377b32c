{% set series = 'source, adjustment, direction, nationality, category' %}
{% set longest_stay_years = 10 %}

with evidence as (
    select * replace (least(stay_years, {{ longest_stay_years }}) as stay_years)
    from {{ ref('int_record_evidence') }}
),

-- Long-settled people seldom leave, so a rate from earlier years would overstate departures from an ageing stock.
relative_rates as (
    select
        {{ series }},
        stay_years,
        sum(events) / sum(base) * sum(sum(base)) over (partition by {{ series }})
        / nullif(sum(sum(events)) over (partition by {{ series }}), 0) as relative_rate
    from evidence
    where events is not null and not exists (
            select 1 from {{ ref('stg_migration_proportions') }} as supplied
            where supplied.adjustment = evidence.adjustment and supplied.direction = evidence.direction
                and supplied.nationality = evidence.nationality
                and evidence.category = coalesce(supplied.category, evidence.category)
        )
    group by {{ series }}, stay_years
),

-- A length of stay that earlier years never saw takes the rate of the longest that they did.
weighted as (
    select
        evidence.*,
        coalesce(relative_rates.relative_rate, 1) as relative_rate
    from evidence
    asof left join relative_rates using ({{ series }}, stay_years)
)

select
    {{ series }},
    year,
    month,
    {{ stable_sum('base * relative_rate') }} as base,
    sum(events) as events
from weighted
group by {{ series }}, year, month, events is null
