select
    year,
    area_code,
    {{ stable_sum('population') }} as population,
    max(census_base) as census_base,
    coalesce(max(base_version) <> lag(max(base_version)) over (partition by area_code order by year), false)
        as is_rebased,
    max(age) as top_age,
    min(year) over (partition by area_code) as first_year,
    max(year) over (partition by area_code) as latest_year
from {{ ref('int_mid_year_population') }}
group by year, area_code
