-- An age's correction is its official figure over the one expected from last year's. That is last year's people a year
-- older, plus natural change, plus the area's net migration shared out by size.
{% set area = 'year, area_code' %}

with cells as (
    select
        cells.year,
        cells.area_code,
        cells.sex,
        cells.age,
        cells.natural_change,
        opening.population as opening_people,
        closing.population as closing_people,
        -- Across a new census, the ratio holds a decade's drift and not a year's migration.
        opening.base_version = closing.base_version and opening.is_evidence and closing.is_evidence as is_comparable
    from {{ ref('int_natural_change_by_age') }} as cells
    inner join {{ ref('int_mid_year_population') }} as closing using (year, area_code, sex, age)
    inner join {{ ref('int_mid_year_population') }} as opening
        on cells.year = opening.year + 1 and cells.area_code = opening.area_code
        and cells.sex = opening.sex and cells.age = opening.age
    where cells.quarter_number = 4 and cells.data_to = {{ all_data() }}
),

aged_on as (
    select
        *,
        {{ aged_one_year('opening_people', area) }} as aged,
        {{ stable_sum('closing_people - opening_people - natural_change', 'partition by ' ~ area) }} as net_migration
    from cells
),

expectations as (
    select
        *,
        aged + natural_change + net_migration * {{ share_of('aged', area) }} as expected
    from aged_on
)

select
    year,
    area_code,
    sex,
    age,
    {{ bounded_ratio('closing_people', 'expected') }} as correction,
    {{ ratio_size('closing_people', 'expected') }} as cell_size,
    is_comparable
from expectations
