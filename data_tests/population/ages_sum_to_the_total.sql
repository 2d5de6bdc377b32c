with by_age as (
    select
        quarter_end,
        area_code,
        sum(population) as population
    from {{ ref('population_estimates') }}
    group by quarter_end, area_code
)

select *
from {{ ref('population_components') }} as components
left join by_age using (quarter_end, area_code)
where (abs(by_age.population - components.closing_population) <= 1e-9 * components.closing_population) is not true
