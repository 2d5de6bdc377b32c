with signals as (
    select * from {{ ref('int_rti_signals') }}
    -- Carried populations follow a trend, against which nothing can be tested.
    where period_end not in (
            select unnest([carried.period_end, {{ quarters_after('carried.period_end', 4) }}])
            from {{ ref('int_known_by_birth') }} as carried
            where carried.basis = 'carried'
        )
),

base as (
    select * from signals
    where b_ratio is not null and period_end = coalesce(
            last_day({{ setting('rti_evaluation_base') or 'cast(null as date)' }}),
            (
                select min(period_end) from signals as history
                where b_ratio is not null
            )
        )
)

select
    signals.*,
    base.period_end as base_period_end,
    base.known_growth as base_growth,
    base.b_ratio as base_b_ratio,
    signals.known_growth - base.known_growth as population_growth_change,
    signals.payroll_growth - base.payroll_growth as payroll_growth_change,
    signals.b_ratio - base.b_ratio as b_ratio_change
from signals
inner join base using (area_code, rti_model, estimator, country_of_birth)
where signals.period_end > base.period_end
