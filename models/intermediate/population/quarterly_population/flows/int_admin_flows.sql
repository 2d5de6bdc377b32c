with placed as (
    select * from {{ ref('int_migration_feed') }}
    where not exists (
            select 1 from {{ ref('stg_migration_flows') }}
            where component <> 'internal'
        )
),

bases as (
    select * from {{ ref('int_mid_year_totals') }}
    where year = latest_year
),

-- Migrants whose area is a parent, or unknown, are shared among its parts by population.
parts as (
    select
        containing.area_code as whole,
        bases.area_code,
        {{ share_of('bases.population', 'containing.area_code') }} as share
    from bases
    inner join {{ ref('int_population_rollup') }} as containing on bases.area_code = containing.part_code
    union all
    select
        null as whole,
        area_code,
        {{ share_of('population', '1') }} as share
    from bases
),

shared_down as (
    select
        placed.period_end,
        placed.direction,
        parts.area_code,
        {{ stable_sum('placed.people * parts.share') }} as people
    from placed
    inner join parts on placed.area_code is not distinct from parts.whole
    group by all
),

labels as (
    select
        period_end,
        direction,
        {{ weakest_status('status') }} as status,
        case when count(area_code) = count(*) then 'admin_estimates' else 'admin_estimates_by_population' end as basis
    from placed
    group by period_end, direction
)

select
    period_end as quarter_end,
    area_code,
    'international' as component,
    direction,
    coalesce(shared_down.people, 0) as people,
    labels.status,
    labels.basis
from labels
cross join bases
left join shared_down using (period_end, direction, area_code)
