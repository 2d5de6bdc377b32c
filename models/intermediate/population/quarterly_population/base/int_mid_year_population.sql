-- depends_on: {{ ref('int_indicator_parts') }} {{ ref('age_errors') }} {{ ref('fitted_constants') }}
with official as (
    select
        *,
        true as is_evidence
    from {{ ref('int_mid_year_estimates') }}
    union all by name
    select * from {{ ref('int_bridged_estimates') }}
),

indicated as (
    {% if setting('base_adjustment') == 'indicators' %}
        {{ with_indicated_base('official') }}
    {% else %}
        select
            *,
            false as is_indicated
        from official
    {% endif %}
),

estimates as (
    {% if setting('apply_census_adjustment') %}
        {{ with_census_adjustment('indicated') }}
    {% else %}
        select
            *,
            cast(null as integer) as adjusted_for
        from indicated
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
    is_indicated,
    -- Years with different versions differ by more than their components of change.
    concat(census_base, '/', adjusted_for) as base_version
from estimates
semi join years using (area_code, year)
