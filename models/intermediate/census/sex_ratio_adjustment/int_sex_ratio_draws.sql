with cells as (
    select
        drawn.* exclude (census_year, sex, age_from),
        cells.* exclude (run, found, continuing_rate, immigrant_rate, birth_rate)
    from {{ ref('int_ls_cells') }} as cells
    inner join {{ ref('int_ls_draws') }} as drawn
        on cells.census_year = drawn.census_year
        and cells.sex = cast(drawn.sex as varchar)
        and cells.age_from = drawn.age_from
),

followed as (
    {{ attrition_chain('cells') }}
)

select
    run,
    census_year,
    age_from,
    ls_sex_ratio,
    male_shortfall,
    {{ weighted_shortfall() }} as male_adjustment
from ({{ ls_sex_ratios('followed') }})
