with monthly as (
    select
        areas.rti_model,
        areas.rti_area,
        payrolls.nationality,
        last_day(payrolls.month) as period_end,
        coalesce(payrolls.counts, 'people') as counts,
        {{ stable_sum('payrolls.employees') }} as employees
    from {{ ref('stg_rti_employees') }} as payrolls
    inner join {{ ref('int_rti_areas') }} as areas on payrolls.area_code = areas.part_code
    group by all
),

-- The input has no missing month, so rows can stand for months.
rolling as (
    select * replace ((employees + lag(employees) over series + lag(employees, 2) over series) / 3 as employees)
    from monthly
    window series as (partition by rti_model, rti_area, nationality order by period_end)
),

yearly as (
    select
        *,
        employees / nullif(lag(employees, 12) over series, 0) - 1 as own_growth
    from rolling
    window series as (partition by rti_model, rti_area, nationality order by period_end)
)

select
    yearly.*,
    estimators.estimator,
    uk.own_growth as uk_growth,
    yearly.own_growth - case when estimators.estimator = 'adjusted' then uk.own_growth else 0 end as payroll_growth
from yearly
inner join yearly as uk using (rti_model, rti_area, period_end)
cross join (values ('adjusted'), ('unadjusted')) as estimators (estimator)
where uk.nationality = 'uk' and yearly.nationality <> 'uk' and yearly.own_growth is not null
