{{ config(materialized='area_batches') }}

with official as (
    select * from {{ ref('int_mid_year_totals') }}
),

-- A finalised year's other change is whatever its flows leave unexplained.
years as (
    select
        totals.* replace (
            case
                when totals.is_repeat then totals.total_other
                else closing.population - opening.population - {{ net_of_flows('totals.total_{}') }}
            end as total_other
        )
    from {{ area_batch(ref('int_cohort_totals')) }} as totals
    inner join official as opening on totals.area_code = opening.area_code and totals.base_year = opening.year
    left join official as closing on totals.area_code = closing.area_code and totals.year = closing.year
    where totals.is_finalised or totals.is_repeat
)

select
    year,
    area_code,
    is_repeat,
    sex,
    age,
    opening,
    aged,
    {% for flow in cohort_flows() %}
        {{ flow }},
    {% endfor %}
    -- Migration that is known by age is set aside, so that an area's own pattern is always measured from the schedules.
    unbounded
    {% for flow in cohort_flows() if flow.startswith('inter') %}
        {{ '+' if flow.endswith('_in') else '-' }} (total_{{ flow }} * {{ flow }}_share - {{ flow }})
    {% endfor %} as on_schedule
from ({{ cohorts_from_base('years') }})
