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
        quarter_end,
        area_code,
        'asylum' as component,
        direction,
        people,
        status,
        'asylum_applications' as basis
    from {{ ref('int_asylum_flows') }}
    -- Admin-based flows that hold asylum seekers would otherwise count them twice.
    where not (
            exists (select 1 from {{ ref('int_admin_flows') }})
            and exists (
                select 1 from {{ ref('int_migration_feed') }}
                where counts_asylum
            )
        )
)

select * from supplied
union all
select * from {{ ref('int_admin_flows') }}
union all
select * from asylum
anti join supplied using (quarter_end, area_code, component, direction)
