-- The ten lowest areas that grew fastest in the latest four quarters.
select
    area_name,
    closing_population,
    closing_population / lag(opening_population, 3) over (partition by area_code order by quarter_end) - 1 as growth,
    status
from {{ ref('population_components') }}
where is_lowest_area
qualify quarter_end = max(quarter_end) over ()
order by growth desc
limit 10
