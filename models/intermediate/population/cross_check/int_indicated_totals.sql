{% set parts = {
    'dwellings_part': "indicator = 'dwellings'", 'employees_part': "indicator = 'employees'",
    'other_part': "indicator not in ('dwellings', 'employees')"
} %}

with years as (
    select * from {{ ref('int_checked_years') }}
    where year >= census_year and exists (select 1 from {{ ref('stg_local_indicators') }})
),

containing as (
    select
        area_code as part_code,
        ancestor_code as area_code,
        count(*) over (partition by ancestor_code) as members
    from {{ ref('int_area_ancestors') }}
    where area_code in (select area_code from years)
),

lowest as (
    select
        year,
        area_code as part_code,
        years.census_year,
        years.population,
        population * coalesce(errors.relative_error, {{ setting('census_error') }}) as census_error,
        population * drift * sqrt(pow(year - census_year, 2) - coalesce((
            select max(explained.years_explained) from {{ ref('int_indicator_parts') }} as explained
            where explained.year = years.year and explained.area_code = years.area_code
        ), 0)) as drift_error
    from years
    left join {{ ref('stg_census_errors') }} as errors using (area_code)
),

-- Part of the error in international migration is common to all areas, so it does not cancel in a sum.
totals as (
    select
        year,
        area_code,
        max(census_year) as census_year,
        {{ stable_sum('population') }} as official_population,
        {{ stable_sum('pow(census_error, 2)') }} + {{ stable_sum('pow(drift_error, 2)') }} + max(shared.variance)
        * (pow({{ stable_sum('drift_error') }}, 2) - {{ stable_sum('pow(drift_error, 2)') }}) as variance
    from lowest
    inner join containing using (part_code)
    cross join (select {{ fitted('unexplained_shared_variance') }} as variance) as shared
    group by year, area_code, containing.members
    having count(*) = containing.members
),

gaps as (
    select
        year,
        containing.area_code,
        {% for name, condition in parts.items() %}
            {{ stable_sum('case when ' ~ condition ~ ' then people end') }} as {{ name }},
        {% endfor %}
        {{ stable_sum('people') }} as gap,
        {{ listed('indicator', 100) }} as indicators
    from {{ ref('int_indicator_parts') }} as parts
    inner join containing on parts.area_code = containing.part_code
    group by year, containing.area_code
)

select
    year,
    area_code,
    areas.area_name,
    area_code in (select part_code from containing) as is_lowest_area,
    totals.census_year,
    totals.official_population,
    totals.official_population + coalesce(gaps.gap, case when year = census_year then 0 end) as indicated_population,
    -- A very large gap shows that something is unusual, so a part of it is itself in doubt.
    1.96 * greatest(sqrt(totals.variance), constants.gap_error * abs(gaps.gap)) as half_width,
    if(indicated_population < half_width, 0, indicated_population - half_width) as lower_95,
    indicated_population + half_width as upper_95,
    {% for name in parts %}
        gaps.{{ name }},
    {% endfor %}
    gaps.indicators
from totals
inner join {{ ref('int_areas') }} as areas using (area_code)
left join gaps using (year, area_code)
cross join (select {{ fitted('indicated_gap_error') }} as gap_error) as constants
