with bends as (
    select
        *,
        step - lag(step) over (partition by source, year order by age) as bend,
        abs(sex_ratio - natural_sex_ratio) as gap
    from {{ ref('census_sex_ratios') }}
    where age < 65
)

select
    source,
    year,
    sqrt({{ stable_sum('pow(bend, 2)') }} / count(bend)) as roughness,
    max(abs(step)) as largest_step,
    count(*) filter (where is_implausible_step) as implausible_steps,
    {{ stable_sum('gap') }} / count(gap) as mean_gap_from_natural,
    coverage,
    {{ data_origin() }} as data_origin
from bends
group by source, year, coverage
