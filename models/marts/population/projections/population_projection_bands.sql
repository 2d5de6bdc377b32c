{% set slice = 'scenario, year, area_code, sex' %}

with bands as (
    select * from {{ ref('int_projection_bands') }}
),

members as (
    select * from {{ my_members(ref('int_projection_members')) }}
),

span as (
    select
        max(base_year) as base_year,
        least(max(nowcast_year), {{ project_to() }}) as nowcast_year
    from {{ ref('int_projection_areas') }}
),

-- Each age's relative error in each year, and the first age of the slice that no band's edge parts.
ages as (
    select
        cast(years.year as integer) as year,
        cast(ages.age as integer) as age,
        ages.slice_from,
        -- Those not yet born at the base carry the error of fertility too.
        errors.relative_error
        * case when ages.age < years.year - span.base_year then {{ fitted('unborn_error') }} else 1 end
            as relative_error
    from span
    cross join range(span.base_year, {{ project_to() }} + 1) as years (year)
    cross join ({{ age_slices('bands') }}) as ages
    asof inner join {{ ref('projection_errors') }} as errors on ages.age >= errors.age_from
),

slices as (
    select
        {{ slice }},
        ages.slice_from,
        {{ stable_sum('population') }} as population,
        {{ stable_sum('population * ages.relative_error') }} as exposure
    from {{ ref('int_projected_cells') }}
    inner join ages using (year, age)
    group by all
),

-- Areas are summed before bands, because doing both at once multiplies the rows.
summed as (
    select
        slices.scenario,
        slices.year,
        members.area_code,
        slices.sex,
        slices.slice_from,
        {{ stable_sum('members.share * slices.population') }} as population,
        {{ stable_sum('members.share * slices.exposure') }} as exposure
    from slices
    inner join members on slices.area_code = members.part_code
    group by all
),

banded as (
    select
        summed.scenario,
        summed.year,
        summed.area_code,
        coalesce(summed.sex, 'persons') as sex,
        bands.band,
        bands.age_from,
        bands.age_to,
        {{ stable_sum('summed.population') }} as population,
        {{ stable_sum('summed.exposure') }} as exposure
    from summed
    inner join bands on summed.slice_from between bands.age_from and coalesce(bands.age_to, 999)
    group by
        summed.scenario, summed.year, summed.area_code, bands.band, bands.age_from, bands.age_to, rollup (summed.sex)
),

sizes as (
    select
        members.area_code,
        members.area_name,
        members.is_lowest_area,
        {{ stable_sum('members.share * areas.population') }} as people
    from members
    inner join {{ ref('int_projection_areas') }} as areas on members.part_code = areas.area_code
    group by all
),

-- A group may be the same place as an area.
places as (
    select
        area_code,
        is_group,
        list((part_code, share) order by part_code) as parts
    from {{ ref('int_projection_members') }}
    group by area_code, is_group
),

-- The intervals that these figures already have: a denominator's, or else that of an age group with the band's ages.
released as (
    select
        * exclude (age_from, age_to),
        0 as preference
    from {{ ref('int_area_denominators') }}
    where period_type = 'mid_year'
    union all by name
    select
        estimates.* exclude (age_from, age_to) replace (codes.area_code as area_code),
        estimates.quarter_end as period_end,
        bands.band,
        1 as preference
    from {{ ref('population_estimates') }} as estimates
    inner join bands on estimates.age_from = bands.age_from and estimates.age_to is not distinct from bands.age_to
    inner join places on estimates.area_code = places.area_code
    inner join places as codes on places.parts = codes.parts
    where month(estimates.quarter_end) = 6 and (codes.is_group or codes.area_code = places.area_code)
),

nowcast as (
    select
        year(period_end) as year,
        area_code,
        sex,
        band,
        bands.age_from = 0 and bands.age_to is null as is_everyone,
        (population - lower_95) / nullif(population, 0) as below,
        (upper_95 - population) / nullif(population, 0) as above
    from released
    inner join bands using (band)
    where year(period_end) >= (select base_year from span)
    qualify row_number() over (partition by year, area_code, sex, band order by preference, upper_95, lower_95) = 1
),

-- The back-test's 95% half-width a year ahead. It is smaller for larger areas, and for wider bands.
scaled as (
    select
        banded.*,
        sizes.area_name,
        sizes.is_lowest_area,
        span.base_year,
        {{ fitted('error_horizon_power') }} as horizon_power,
        least(banded.year, span.nowcast_year) as nowcast_year,
        coalesce(banded.exposure / nullif(banded.population, 0), 0)
        * pow(greatest(sizes.people, 100) / 150000, -{{ fitted('error_size_power') }})
        * pow(
            (coalesce(least(banded.age_to, 90), 90) - least(banded.age_from, 90) + 1) / 5,
            -{{ fitted('error_width_power') }}
        ) as first_year
    from banded
    inner join sizes using (area_code)
    cross join span
),

-- The nowcast's interval stands until it ends, and holds the error of the base. Later years add the back-test's growth.
-- That interval is drawn and so lopsided, and each side is carried on by itself, so that a figure has only one.
widths as (
    select
        scaled.*,
        {% for name in ['year', 'nowcast_year'] %}
            first_year * pow(scaled.{{ name }} - base_year, horizon_power) as by_{{ name }},
        {% endfor %}
        coalesce(own.below, greatest(everyone.below, by_nowcast_year)) as below_at_nowcast,
        coalesce(own.above, greatest(everyone.above, by_nowcast_year)) as above_at_nowcast
    from scaled
    left join nowcast as own
        on scaled.nowcast_year = own.year and scaled.area_code = own.area_code and scaled.sex = own.sex
        and scaled.band = own.band
    left join (
        select
            year,
            area_code,
            sex,
            max(below) as below,
            max(above) as above
        from nowcast
        where is_everyone
        group by all
    ) as everyone
        on scaled.nowcast_year = everyone.year and scaled.area_code = everyone.area_code and scaled.sex = everyone.sex
),

half_widths as (
    select
        *,
        {% for side in ['below', 'above'] %}
            population * sqrt(pow({{ side }}_at_nowcast, 2) + (pow(by_year, 2) - pow(by_nowcast_year, 2)))
                as {{ side }}_95,
        {% endfor %}
        {{ fitted('error_80_over_95') }} as share_80
    from widths
)

select
    scenario,
    year,
    area_code,
    area_name,
    is_lowest_area,
    sex,
    band,
    age_from,
    age_to,
    population,
    greatest(population - share_80 * below_95, 0) as lower_80,
    population + share_80 * above_95 as upper_80,
    greatest(population - below_95, 0) as lower_95,
    population + above_95 as upper_95,
    {{ projection_basis('half_widths.year') }} as basis,
    {{ data_origin() }} as data_origin
from half_widths
