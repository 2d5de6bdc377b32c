with quarters as (
    select * from {{ ref('int_migration_periods') }}
    where period_type = 'quarter' and direction <> 'net'
    qualify bool_or(nationality = 'total') over (partition by period_end, direction) and nationality <> 'total'
),

area_shares as (
    select
        year,
        direction,
        nationality,
        area_code,
        {{ share_of(stable_sum('people'), 'year, direction, nationality') }} as share
    from {{ ref('int_migration_breakdown') }}
    group by year, direction, nationality, area_code
)

select
    quarters.period_end,
    direction,
    nationality,
    quarters.status,
    area_shares.area_code,
    quarters.estimate * coalesce(area_shares.share, 1) as people,
    exists(
        select 1 from {{ ref('int_breakdown_cells') }}
        where reason = 'asylum'
    ) as counts_asylum
from quarters
left join area_shares using (direction, nationality)
qualify rank() over (
        partition by quarters.period_end, direction, nationality
        order by abs(area_shares.year - {{ year_to_june('quarters.period_end') }}), area_shares.year
    ) = 1
