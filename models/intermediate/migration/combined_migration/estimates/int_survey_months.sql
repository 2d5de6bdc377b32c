-- The linter does not know that a union by name may have fewer columns.
-- noqa: disable=AM07
with surveyed as (
    select
        month,
        direction,
        nationality,
        estimate,
        standard_error,
        'survey' as source
    from {{ ref('stg_ips_monthly') }}
    where estimate is not null
),

modelled as (
    select
        {{ month_of('period_end') }} as month,
        direction,
        nationality,
        estimate,
        standard_error,
        'model' as source
    from {{ ref('int_ssm_periods') }}
    where is_published and period_type = 'month' and status = 'provisional' and direction <> 'net'
        and nationality <> 'total'
)

select * from surveyed
union all
select * from modelled
anti join surveyed using (month, direction, nationality)
