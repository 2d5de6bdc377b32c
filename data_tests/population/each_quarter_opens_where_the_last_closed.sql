select
    *,
    lag(closing_population) over (partition by area_code order by quarter_end) as previous_closing
from {{ ref('population_components') }}
qualify abs(opening_population - previous_closing) > 1e-9 * opening_population
