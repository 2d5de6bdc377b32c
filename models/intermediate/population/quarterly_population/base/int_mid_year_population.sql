with official as (
    select
        *,
        true as is_evidence
    from {{ ref('int_mid_year_estimates') }}
    union all by name
    select * from {{ ref('int_bridged_estimates') }}
),

estimates as (
    {% if setting('apply_census_adjustment') %}
        {{ with_census_adjustment('official') }}
    {% else %}
        select
            *,
            cast(null as integer) as adjusted_for
        from official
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
    is_evidence,
    -- Years with different versions differ by more than their components of change.
    concat(census_base, '/', adjusted_for) as base_version
from estimates
semi join years using (area_code, year)
