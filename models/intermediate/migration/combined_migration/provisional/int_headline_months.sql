{% set key = 'nationality, direction, month' %}

with candidates as (
    select
        {{ key }},
        case
            when months.source = 'model' then 'modelled'
            when months.is_incomplete then 'provisional'
            when months.month <= sources.last_month - interval {{ setting('confirmation_months') }} month then 'final'
            else 'provisional'
        end as stage,
        case when months.is_classified then 'classifier' else months.source end as method,
        2 as preference
    from {{ ref('int_migration_months') }} as months
    inner join {{ ref('int_migration_sources') }} as sources using (nationality)
    union all
    select
        {{ key }},
        stage,
        'published' as method,
        3 as preference
    from {{ ref('int_published_draws') }}
    where draw = 0
    union all
    select
        {{ key }},
        'modelled' as stage,
        'model' as method,
        4 as preference
    from {{ ref('int_ssm_months') }}
    where is_published
)

select * exclude (preference)
from candidates
qualify row_number() over (partition by {{ key }} order by preference) = 1
