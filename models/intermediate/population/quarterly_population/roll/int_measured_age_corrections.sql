with official as (
    select * from {{ ref('int_mid_year_population') }}
),

cells as (
    select
        cells.*,
        opening.population as base,
        closing.population as official_population,
        1 as correction,
        opening.base_version = closing.base_version as is_comparable
    from {{ ref('int_age_roll_cells') }} as cells
    inner join official as closing using (year, area_code, sex, age)
    inner join official as opening
        on cells.base_year = opening.year and cells.area_code = opening.area_code
        and cells.sex = opening.sex and cells.age = opening.age
    where cells.quarter_number = 4
),

rolled as (
    {{ roll_ages('cells', 'year, area_code') }}
)

select
    year,
    area_code,
    sex,
    age,
    {{ bounded_ratio('official_population', 'uncorrected') }} as correction,
    case when least(official_population, uncorrected) < 5 then 0 else (official_population + uncorrected) / 2 end
        as cell_size,
    -- Across a new census, the ratio holds a decade's drift and not a year's migration.
    is_comparable
from rolled
