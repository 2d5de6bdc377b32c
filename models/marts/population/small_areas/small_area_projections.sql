{% set youngest, oldest = young_adult_ages() %}

with cells as (
    select
        scenario,
        year,
        area_code as part_code,
        sex,
        band,
        {{ sum_of_ages('people', 'age_from', 'coalesce(age_to, 999)') }} as everyone,
        {{ sum_of_ages('people', 'greatest(age_from, ' ~ youngest ~ ')', 'least(age_to, ' ~ oldest ~ ')') }} as young
    from {{ ref('int_small_area_scenarios') }}
    cross join {{ ref('int_projection_bands') }}
),

summed as (
    select
        cells.scenario,
        year,
        parts.area_code,
        coalesce(cells.sex, 'persons') as sex,
        cells.band,
        {{ stable_sum('share * everyone') }} as population,
        {{ stable_sum('share * young') }} as young_adults
    from cells
    inner join {{ ref('int_small_area_parts') }} as parts using (year, part_code)
    group by cells.scenario, year, parts.area_code, cells.band, rollup (cells.sex)
)

select
    summed.scenario,
    year,
    area_code,
    errors.area_name,
    summed.sex,
    band,
    bands.age_from,
    bands.age_to,
    summed.population,
    {{ small_area_bounds('population', 'young_adults') }},
    errors.basis,
    {{ data_origin() }} as data_origin
from summed
inner join {{ ref('int_small_area_errors') }} as errors using (year, area_code)
inner join {{ ref('int_projection_bands') }} as bands using (band)
