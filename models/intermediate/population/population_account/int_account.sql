with fits as (
    {{ unless_problem(ref('int_account_fits')) }}
),

aged as (
    select
        year + 1 as year,
        area_code,
        sex,
        age,
        {{ aged_one_year('closing_population', 'year, area_code') }} as opening_population
    from fits
)

select
    fits.*,
    aged.opening_population,
    cells.births,
    cells.deaths
from fits
inner join {{ ref('int_account_cells') }} as cells using (year, area_code, sex, age)
left join aged using (year, area_code, sex, age)
