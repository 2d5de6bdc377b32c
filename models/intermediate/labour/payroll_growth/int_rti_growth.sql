{% set series = 'rti_model, rti_area, nationality, counts' %}

with monthly as (
    select
        areas.rti_model,
        areas.rti_area,
        payrolls.nationality,
        payrolls.month,
        coalesce(payrolls.counts, 'people') as counts,
        {{ stable_sum('payrolls.employees') }} as employees
    from {{ ref('stg_rti_employees') }} as payrolls
    inner join {{ ref('int_rti_areas') }} as areas on payrolls.area_code = areas.part_code
    group by all
),

-- Two downloads can leave out the months between them, and one can count jobs where the other counts people.
rolling as (
    select * replace ((employees + lag(employees) over series + lag(employees, 2) over series) / 3 as employees)
    from monthly
    window series as (partition by {{ series }} order by month)
    qualify lag(month, 2) over series = month - interval 2 month
),

yearly as (
    select
        {{ series }},
        last_day(this_year.month) as period_end,
        this_year.employees,
        this_year.employees / nullif(last_year.employees, 0) - 1 as own_growth
    from rolling as this_year
    inner join rolling as last_year using ({{ series }})
    where last_year.month = this_year.month - interval 1 year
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
