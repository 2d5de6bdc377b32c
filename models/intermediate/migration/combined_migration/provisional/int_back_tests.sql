{% set history = setting('adjustment_history_years') %}
{% set flow = 'nationality, direction, year' %}
{% set class = 'nationality, direction, adjustment, category, stay_years' %}

with cases as (
    select
        {{ flow }},
        max(year_before) as year_before,
        coalesce(sum(base) filter (where is_counted), 0) as raw_count,
        coalesce(sum(base) filter (where rule = 'migrant'), 0) as by_rule
    from {{ ref('int_record_cases') }}
    group by {{ flow }}
),

-- One extract's date is where the next one's final year starts.
extracts as (
    select
        year - 1 as year,
        max(year_before) as extract_date
    from cases
    group by cases.year
    qualify cases.year > max(cases.year) over () - {{ history }}
),

classified as (
    select
        {{ flow }},
        {{ stable_sum('base * chance') }} as by_model,
        {{ stable_sum('variance') }} as variance
    from {{ ref('int_provisional_held_out') }}
    group by {{ flow }}
),

classes as (
    select
        {{ class }},
        year,
        sum(base) as base,
        sum(events) as events
    from {{ ref('int_record_evidence') }}
    where source = 'border' and category <> 'all' and events is not null
    group by all
),

-- Only earlier years give a rate. A class that they lack takes that of its visa type, or else of all types.
rates as (
    select
        *,
        {% for count in ['base', 'events'] %}
            coalesce(
                {% for columns in [5, 4, 3] %}
                    sum({{ count }}) over (
                        partition by {{ class.split(', ')[:columns] | join(', ') }}
                        order by year range between {{ history }} preceding and 1 preceding
                    ){{ ',' if not loop.last }}
                {% endfor %}
            ) as earlier_{{ count }},
        {% endfor %}
        earlier_events / earlier_base as proportion,
        -- Half an event either way keeps a small class from seeming certain.
        base * (earlier_events + 0.5) * (earlier_base - earlier_events + 0.5) / pow(earlier_base + 1, 2) as spread
    from classes
),

ratios as (
    select
        {{ flow }},
        {{ stable_sum(final_year_change()) }} as change,
        {{ stable_sum('spread * (1 + base / earlier_base)') }}
        + pow({{ fitted('yearly_rate_step') }} * {{ stable_sum('spread') }}, 2) as variance
    from rates
    group by {{ flow }}
),

known as (
    select
        {{ flow }},
        sum(events) as known
    from {{ ref('int_record_evidence') }}
    where source = 'border' and adjustment = 'known'
    group by {{ flow }}
),

tests as (
    select
        extracts.extract_date,
        nationality,
        direction,
        case when classified.by_model is null then 'ratios' else 'classifier' end as method,
        cast(cases.raw_count as double) as raw_count,
        cases.raw_count + ratios.change as ratio_estimate,
        coalesce(cases.by_rule + classified.by_model, ratio_estimate) as estimate,
        coalesce(classified.variance, ratios.variance) as variance,
        cast(coalesce(known.known, 0) as double) as known
    from cases
    inner join extracts using (year)
    left join classified using ({{ flow }})
    left join ratios using ({{ flow }})
    left join known using ({{ flow }})
    -- An export from before the back-test has no known counts.
    semi join known as exported using (nationality)
    where estimate is not null
)

select
    *,
    -- The part of the squared misses that the model does not expect, as a share of the flow.
    coalesce(sqrt(
        greatest({{ stable_sum('pow(estimate - known, 2) - variance', 'partition by nationality, direction') }}, 0)
        / nullif({{ stable_sum('pow(estimate, 2)', 'partition by nationality, direction') }}, 0)
    ), 0) as added_error
from tests
