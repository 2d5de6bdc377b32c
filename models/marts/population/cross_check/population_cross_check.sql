select
    year,
    area_code,
    area_name,
    is_lowest_area,
    census_year,
    official_population,
    indicated_population,
    lower_95,
    upper_95,
    dwellings_part,
    employees_part,
    other_part,
    indicators,
    {{ data_origin() }} as data_origin
from {{ ref('int_indicated_totals') }}
