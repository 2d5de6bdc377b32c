with cells as (
    select
        drawn.* exclude (census_year, sex, age_from),
        cells.* exclude (run, found, continuing_rate, immigrant_rate, birth_rate)
    from {{ ref('int_ls_cells') }} as cells
    inner join {{ ref('int_ls_draws') }} as drawn using (census_year, sex, age_from)
)

select
    run,
    census_year,
    age_from,
    ls_sex_ratio,
    male_shortfall,
    {{ weighted_shortfall() }} as male_adjustment
from ({{ ls_sex_ratios('(' ~ attrition_chain('cells') ~ ')') }})
