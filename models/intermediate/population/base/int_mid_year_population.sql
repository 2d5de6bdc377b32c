with estimates as (
    {% if setting('apply_census_adjustment') %}
        {{ with_census_adjustment(ref('stg_mid_year_estimates')) }}
    {% else %}
        select * from {{ ref('stg_mid_year_estimates') }}
    {% endif %}
),

-- Quarters cannot be finalised across a missing year, so each area keeps its latest unbroken run of years.
years as (
    select
        area_code,
        year,
        year + row_number() over (partition by area_code order by year desc) as run
    from estimates
    group by area_code, year
    qualify run = max(year) over (partition by area_code) + 1
)

select
    year,
    area_code,
    sex,
    age,
    population,
    census_base
from estimates
semi join years using (area_code, year)
