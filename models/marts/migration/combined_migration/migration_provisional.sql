{% set key = 'nationality, direction, month' %}

with cases as (
    select
        {{ key }},
        sum(base) filter (where rule = 'open') as open_cases,
        sum(base) filter (where rule = 'migrant') as by_rule,
        {{ stable_sum('people') }} as change
    from {{ ref('int_final_year_cases') }}
    group by {{ key }}
),

ratios as (
    select
        {{ key }},
        {{ stable_sum(final_year_change()) }} as change
    from {{ ref('int_applied_proportions') }}
    where draw = 0 and not is_applied
    group by {{ key }}
)

select
    month,
    direction,
    nationality,
    cast(coalesce(cases.open_cases, 0) as double) as open_cases,
    cast(coalesce(cases.by_rule, 0) as double) as by_rule,
    months.estimate - coalesce(cases.by_rule, 0) as by_model,
    months.estimate,
    intervals.lower_95,
    intervals.upper_95,
    greatest(months.estimate - coalesce(cases.change, 0) + coalesce(ratios.change, 0), 0) as ratio_estimate,
    {{ data_origin() }} as data_origin
from {{ ref('int_migration_months') }} as months
inner join {{ ref('int_migration_intervals') }} as intervals using (nationality, direction)
left join cases using ({{ key }})
left join ratios using ({{ key }})
where months.is_classified and intervals.period_type = 'month' and intervals.period_end = last_day(month)
