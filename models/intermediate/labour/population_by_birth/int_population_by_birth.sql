with recursive chained as (
    select
        period_end,
        area_code,
        country_of_birth,
        population,
        basis,
        period_end as chain_start,
        cast(0 as double) as payroll_changes
    from {{ ref('int_known_by_birth') }}
    union all
    select
        steps.period_end,
        chained.area_code,
        chained.country_of_birth,
        chained.population * steps.growth_factor + steps.natural_change as population,
        steps.basis,
        chained.chain_start,
        chained.payroll_changes + abs(steps.payroll_change) as payroll_changes
    from chained
    inner join {{ ref('int_birth_group_steps') }} as steps using (area_code, country_of_birth)
    where steps.period_end = {{ quarters_after('chained.period_end', 4) }}
)

select * from chained
