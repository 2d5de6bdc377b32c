select
    edition,
    editions.year as edition_year,
    figures.year,
    area_code,
    areas.area_name,
    areas.is_lowest_area,
    figures.sex,
    figures.age,
    figures.population,
    editions.recency = min(editions.recency) over (partition by figures.year, area_code) as is_newest_edition,
    {{ data_origin() }} as data_origin
from {{ ref('stg_edition_population') }} as figures
inner join {{ ref('stg_edition_areas') }} as areas using (edition, area_code)
inner join {{ ref('int_editions') }} as editions using (edition)
where not areas.is_remainder
