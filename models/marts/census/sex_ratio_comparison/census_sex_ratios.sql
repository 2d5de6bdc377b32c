with ratios as (
    select
        source,
        year,
        age,
        coverage,
        max(population) filter (where sex = 'male') as men,
        max(population) filter (where sex = 'female') as women,
        100 * men / nullif(women, 0) as sex_ratio,
        pow(sex_ratio, 2) * (1 / nullif(men, 0) + 1 / nullif(women, 0)) as chance_variance
    from {{ ref('int_sex_ratio_stocks') }}
    group by source, year, age, coverage
),

steps as (
    select
        *,
        sex_ratio - lag(sex_ratio) over ages as step,
        sqrt(chance_variance + lag(chance_variance) over ages) as chance_step
    from ratios
    window ages as (partition by source, year order by age)
)

select
    steps.source,
    year,
    age,
    steps.men,
    steps.women,
    steps.sex_ratio,
    natural_line.natural_sex_ratio,
    steps.step,
    -- From 65, mortality alone makes large steps.
    case
        when age < 65 then abs(steps.step) > greatest({{ setting('sex_ratio_step_limit') }}, 3 * steps.chance_step)
    end as is_implausible_step,
    steps.coverage,
    natural_line.coverage as natural_coverage,
    {{ data_origin() }} as data_origin
from steps
left join {{ ref('census_natural_sex_ratio') }} as natural_line using (year, age)
