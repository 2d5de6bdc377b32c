-- Homes foretell a year's growth better than payrolls do, which swing with jobs. Others count as payrolls.
with signals as (
    select
        changes.year,
        changes.area_code,
        changes.lead,
        weights.weight * if(
            indicator = 'dwellings',
            {{ fitted('dwelling_growth_weight') }},
            {{ fitted('register_growth_weight') }}
        ) as share
    from {{ ref('int_indicator_changes') }} as changes
    inner join {{ ref('int_indicator_weights') }} as weights using (indicator)
    where changes.year > changes.latest_year and changes.from_year = changes.year - 1 and changes.lead is not null
        and weights.weight > 0
)

select
    year,
    area_code,
    {{ stable_sum('share * lead') }} / {{ stable_sum('share') }} as lead,
    -- The labour paper takes half of what a register says, and no number of them gets more.
    least({{ stable_sum('share') }}, 0.5) as weight
from signals
group by year, area_code
