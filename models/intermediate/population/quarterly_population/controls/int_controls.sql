with supplied as (
    select
        * replace (coalesce(direction, case when component = 'births' then 'in' else 'out' end) as direction),
        'flow_controls' as basis
    from {{ ref('stg_flow_controls') }}
),

official as (
    select
        {{ united_kingdom_code() }} as area_code,
        'international' as component,
        direction,
        cast(date_trunc('month', period_end) - interval 11 month as date) as first_month,
        cast(date_trunc('month', period_end) as date) as last_month,
        estimate as count,
        'provisional' as status,
        source_file,
        source_line,
        'official_migration' as basis
    from {{ ref('int_official_migration') }}
    where is_latest_publication and nationality = 'total' and direction <> 'net'
        and exists (select 1 from {{ ref('int_mid_year_totals') }})
),

controls as (
    select * from supplied
    union all by name
    select * from official
),

flows as (
    select
        *,
        case when component in ('births', 'deaths', 'internal') then component else 'international' end as flow
    from controls
)

select
    flows.*,
    profiles.profile
from flows
inner join (
    select
        series,
        list(share order by calendar_quarter) as profile
    from {{ ref('int_seasonal_profile') }}
    group by series
) as profiles on {{ seasonal_series('flows.flow', 'flows.direction') }} = profiles.series
