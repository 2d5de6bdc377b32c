with claimants as (
    select
        *,
        applications + coalesce(
            dependants,
            applications * {{ stable_sum('dependants', '') }}
            / nullif({{ stable_sum('case when dependants is not null then applications end', '') }}, 0),
            0
        ) as people
    from {{ ref('stg_asylum_applications') }}
),

arrivals as (
    select
        *,
        greatest(people - coalesce(
            removals_within_year,
            people * {{ stable_sum('removals_within_year', '') }}
            / nullif({{ stable_sum('case when removals_within_year is not null then people end', '') }}, 0),
            0
        ), 0) as inflow
    from claimants
),

national_flows as (
    select
        quarter_end,
        'in' as direction,
        inflow as people,
        case when dependants is null or removals_within_year is null then 'provisional' else status end as status
    from arrivals
    union all
    select
        quarter_end,
        'out' as direction,
        coalesce(
            departures_after_year,
            {{ setting('asylum_departure_share') }} * lag(inflow, 4, inflow) over (order by quarter_end)
        ) as people,
        case when departures_after_year is null then 'provisional' else status end as status
    from arrivals
),

-- The earliest shares also serve the quarters before them.
dated_shares as (
    select
        area_code,
        share,
        case when quarter_end > min(quarter_end) over () then quarter_end else date '0001-01-01' end as applies_from,
        lead(quarter_end, 1, {{ all_data() }}) over (partition by area_code order by quarter_end) as applies_before
    from {{ ref('stg_asylum_shares') }}
)

select
    national_flows.quarter_end,
    dated_shares.area_code,
    national_flows.direction,
    national_flows.people * dated_shares.share as people,
    national_flows.status
from national_flows
inner join dated_shares
    on national_flows.quarter_end >= dated_shares.applies_from
    and national_flows.quarter_end < dated_shares.applies_before
