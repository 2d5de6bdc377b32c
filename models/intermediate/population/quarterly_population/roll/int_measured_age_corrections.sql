with official as (
    select * from {{ ref('int_mid_year_population') }}
),

cells as (
    select
        cells.*,
        opening.population as base,
        closing.population as official_population,
        {{ stable_sum('closing.population', 'partition by cells.year, cells.area_code') }} as total,
        1 as correction,
        opening.base_version = closing.base_version and opening.is_evidence and closing.is_evidence as is_comparable
    from {{ ref('int_natural_change_by_age') }} as cells
    inner join official as closing using (year, area_code, sex, age)
    inner join official as opening
        on cells.year = opening.year + 1 and cells.area_code = opening.area_code
        and cells.sex = opening.sex and cells.age = opening.age
    where cells.quarter_number = 4 and cells.data_to = {{ all_data() }}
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
    {{ ratio_size('official_population', 'uncorrected') }} as cell_size,
    -- Across a new census, the ratio holds a decade's drift and not a year's migration.
    is_comparable
from rolled
