{% set series = 'source, adjustment, direction, nationality, category' %}
{% set longest_stay_years = 10 %}

with evidence as (
    select * replace (least(stay_years, {{ longest_stay_years }}) as stay_years)
    from {{ ref('int_record_evidence') }}
    -- Older extracts are there for the back-test alone.
    qualify source <> 'border' or category = 'all'
        or year >= max(year) over (partition by source, category = 'all') - {{ setting('adjustment_history_years') }}
),

-- Long-settled people seldom leave, so a rate from earlier years would overstate departures from an ageing stock.
relative_rates as (
    select
        {{ series }},
        stay_years,
        sum(events) / sum(base) * sum(sum(base)) over (partition by {{ series }})
        / nullif(sum(sum(events)) over (partition by {{ series }}), 0) as relative_rate,
        sum(sum(events)) over (partition by {{ series }}) / sum(sum(base)) over (partition by {{ series }})
            as usual_rate,
        -- The share of the outcomes' variance that is left once the class is known.
        {{ stable_sum('sum(events) * (1 - sum(events) / sum(base))', 'partition by ' ~ series) }}
        / nullif(sum(sum(events)) over (partition by {{ series }}) * (1 - usual_rate), 0) as unexplained_variance
    from evidence
    where events is not null and base > 0 and not {{ is_supplied('evidence', 'adjustment', 'category') }}
    group by {{ series }}, stay_years
)

select
    {{ series }},
    year,
    month,
    {{ stable_sum('evidence.base * coalesce(relative_rate, 1)') }} as base,
    sum(events) as events,
    sum(evidence.base) as people,
    max(usual_rate) as usual_rate,
    greatest(coalesce(max(unexplained_variance), 1), {{ fitted('least_unexplained_variance') }})
        as unexplained_variance
from evidence
-- A length of stay that earlier years never saw takes the rate of the longest that they did.
asof left join relative_rates using ({{ series }}, stay_years)
group by {{ series }}, year, month, events is null
