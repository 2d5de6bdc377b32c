with by_age as (
    select * from {{ ref('int_population_by_age') }}
),

age_groups as (
    {{ age_groups(setting('age_groups'), '(select max(age) from by_age)') }}
),

containing as (
    select * from {{ ref('int_population_rollup') }}
),

summed as (
    select * from {{ ref('int_age_groups') }}
    where data_to = {{ all_data() }} and has_every_part
),

sources as (
    select
        quarter_end,
        area_code,
        {{ shared_label('correction_source') }} as correction_source
    from by_age
    group by quarter_end, area_code
),

-- What all of an area's ages have in common.
labels as (
    select
        sources.quarter_end,
        containing.area_code,
        containing.area_name,
        containing.is_lowest_area,
        {{ status_and_basis('totals', 'june') }},
        cast(min(coalesce(totals.base_year, year(sources.quarter_end))) as integer) as base_year,
        {{ shared_label('sources.correction_source') }} as correction_source,
        max(case when containing.is_lowest_area or totals.break_in_ages = 'census_base' then totals.break_in_ages end)
            as series_break
    from sources
    left join {{ ref('int_population_totals') }} as totals using (quarter_end, area_code)
    left join {{ ref('int_mid_year_totals') }} as june
        on sources.area_code = june.area_code and sources.quarter_end = {{ mid_year('june.year') }}
    inner join containing on sources.area_code = containing.part_code
    group by sources.quarter_end, containing.area_code, containing.area_name, containing.is_lowest_area
)

select
    quarter_end,
    area_code,
    labels.area_name,
    labels.is_lowest_area,
    sex,
    age_groups.age_group,
    age_from,
    age_groups.age_to,
    summed.people as population,
    labels.status,
    labels.basis,
    labels.base_year,
    '{{ setting("age_method") }}' as age_method,
    labels.correction_source,
    {{ data_origin() }} as data_origin,
    labels.series_break,
    summed.lower_95,
    summed.upper_95,
    {{ interval_around('summed.people', 'summed.next_official_half_width', 'next_official_') }}
from summed
inner join labels using (quarter_end, area_code)
inner join age_groups using (age_from)
