with recursive chained as (
    select
        known.period_end,
        known.area_code,
        known.country_of_birth,
        known.population,
        paths.path,
        known.basis
    from {{ ref('int_known_by_birth') }} as known
    cross join ({{ tau_paths() }}) as paths
    union all
    select
        steps.period_end,
        chained.area_code,
        chained.country_of_birth,
        chained.population * steps.growth_factor + steps.natural_change as population,
        chained.path,
        steps.basis
    from chained
    inner join {{ ref('int_birth_group_steps') }} as steps using (area_code, country_of_birth, path)
    where steps.period_end = {{ quarters_after('chained.period_end', 4) }}
)

select * from chained
