with admin as (
    select
        months.nationality,
        months.direction,
        months.month,
        case
            when months.source = 'model' then 'modelled'
            when months.month <= sources.last_month - interval {{ setting('confirmation_months') }} month then 'final'
            else 'provisional'
        end as stage,
        months.source as method,
        2 as preference
    from {{ ref('int_migration_months') }} as months
    inner join {{ ref('int_migration_sources') }} as sources using (nationality)
),

candidates as (
    select * from admin
    union all
    select
        nationality,
        direction,
        month,
        admin.stage,
        'classifier' as method,
        1 as preference
    from {{ ref('int_provisional_draws') }} as classified
    inner join admin using (nationality, direction, month)
    where classified.draw = 0
    union all
    select
        nationality,
        direction,
        month,
        stage,
        'published' as method,
        3 as preference
    from {{ ref('int_published_draws') }}
    where draw = 0
    union all
    select
        nationality,
        direction,
        month,
        'modelled' as stage,
        'model' as method,
        4 as preference
    from {{ ref('int_ssm_months') }}
    where is_published
)

select * exclude (preference)
from candidates
qualify row_number() over (partition by nationality, direction, month order by preference) = 1
