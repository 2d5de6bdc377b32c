with controls as (
    select
        * replace (coalesce(direction, case when component = 'births' then 'in' else 'out' end) as direction),
        'flow_controls' as basis
    from {{ ref('stg_flow_controls') }}
    union all by name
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
)

select
    *,
    case when component in ('births', 'deaths', 'internal') then component else 'international' end as flow,
    (
        select list(seasons.share order by seasons.calendar_quarter) from {{ ref('int_seasonal_profile') }} as seasons
        where seasons.series = {{ seasonal_series('flow', 'controls.direction') }}
    ) as profile
from controls
