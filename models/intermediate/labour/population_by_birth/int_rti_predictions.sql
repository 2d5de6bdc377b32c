with coefficients as (
    select distinct cast(coefficient as double) as coefficient
    from unnest([0.3, 0.4, 0.5, 0.6, {{ setting('rti_coefficient') }}]) as tried (coefficient)
),

-- Each year starts from the known population, so that errors do not carry over.
by_area as (
    select
        history.rti_model,
        history.estimator,
        coefficients.coefficient,
        history.period_end,
        history.area_code,
        history.country_of_birth,
        history.net_migration,
        history.opening_population * (
            history.base_growth + history.payroll_growth_change
            * (coefficients.coefficient {{- ' + history.base_b_ratio - 1' if setting('rti_use_base_ratio') }})
        ) as estimated_change
    from {{ ref('int_rti_history') }} as history
    cross join coefficients
    where history.area_code <> 'all' and history.net_migration is not null and estimated_change is not null
)

select
    *,
    'regional' as area_level
from by_area
union all by name
select
    rti_model,
    estimator,
    coefficient,
    period_end,
    'all' as area_code,
    country_of_birth,
    {{ stable_sum('net_migration') }} as net_migration,
    {{ stable_sum('estimated_change') }} as estimated_change,
    'national' as area_level
from by_area
group by rti_model, estimator, coefficient, period_end, country_of_birth
having count(*) = (select count(distinct area_code) from {{ ref('stg_population_by_birth') }})
