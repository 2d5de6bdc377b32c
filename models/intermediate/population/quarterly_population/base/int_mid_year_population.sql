with estimates as (
    {% if setting('apply_census_adjustment') %}
        {{ with_census_adjustment(ref('int_mid_year_estimates')) }}
    {% else %}
        select
            *,
            cast(null as integer) as adjusted_for
        from {{ ref('int_mid_year_estimates') }}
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
    census_base,
    former_areas,
    basis,
    -- Years with different versions differ by more than their components of change.
    concat(census_base, '/', adjusted_for) as base_version
from estimates
semi join years using (area_code, year)
