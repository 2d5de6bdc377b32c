{% set series = 'partition by periods_per_year, area_code, component, direction order by period_end' %}
{% set longest_gap = 3 %}

with supplied as (
    select
        quarter_end,
        area_code,
        component,
        direction,
        count - coalesce(migrant_switchers, 0) as people,
        status,
        'supplied' as basis
    from {{ ref('stg_migration_flows') }}
    where count is not null
),

asylum as (
    select
        *,
        'asylum' as component,
        'asylum_applications' as basis
    from {{ ref('int_asylum_flows') }}
    -- Admin-based flows that hold asylum seekers would otherwise count them twice.
    where not exists (select 1 from {{ ref('int_admin_flows') }})
        or (select bool_or(counts_asylum) from {{ ref('int_migration_feed') }}) is not true
),

quarterly as (
    select * from supplied
    union all by name
    select * from {{ ref('int_admin_flows') }}
    union all by name
    select * from asylum
    anti join supplied using (quarter_end, area_code, component, direction)
    union all by name
    select
        quarter_end,
        area_code,
        flow as component,
        case when flow = 'births' then 'in' else 'out' end as direction,
        people,
        status,
        basis
    from {{ ref('int_vital_totals') }}
),

known as (
    select
        4 as periods_per_year,
        quarter_end as period_end,
        * exclude (quarter_end)
    from quarterly
    {% for column in cohort_flows() %}
        union all by name
        select
            1 as periods_per_year,
            {{ mid_year('year') }} as period_end,
            area_code,
            '{{ column.split("_")[0] }}' as component,
            '{{ "in" if column == "births" or column.endswith("_in") else "out" }}' as direction,
            {{ column }} as people,
            -- The year's total is observed, but its split into quarters is not.
            'provisional' as status,
            'annual_total' as basis,
            census_base
        from {{ ref('int_annual_components') }}
    {% endfor %}
),

spaced as (
    select
        *,
        date_diff('month', lag(period_end) over ({{ series }}), period_end) * periods_per_year // 12 - 1
            as periods_missed,
        -- The census has shown which of the earlier flows were wrong, but they are not corrected.
        census_base > lag(census_base) over ({{ series }}) as is_rebased
    from known
)

select
    * exclude (periods_missed, is_rebased),
    case when component in ('births', 'deaths', 'internal') then component else 'international' end as flow,
    -- The same for all periods of a run. A few missing years can be bridged, but a quarter's season cannot.
    count(*) filter (
        where is_rebased or periods_missed > case when periods_per_year = 1 then {{ longest_gap }} else 0 end
    ) over ({{ series }}) as run
from spaced
