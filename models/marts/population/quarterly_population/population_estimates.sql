with by_age as (
    select * from {{ ref('int_population_by_age') }}
),

age_groups as (
    {{ age_groups(setting('age_groups'), '(select max(age) from by_age)') }}
),

lowest_areas as (
    select
        by_age.quarter_end,
        by_age.area_code,
        by_age.sex,
        by_age.correction_source,
        age_groups.age_from,
        age_groups.age_to,
        age_groups.age_group,
        {{ stable_sum('by_age.population') }} as population
    from by_age
    inner join age_groups on by_age.age between age_groups.age_from and coalesce(age_groups.age_to, 999)
    group by all
),

estimates as (
    select
        lowest_areas.quarter_end,
        containing.area_code,
        containing.area_name,
        containing.is_lowest_area,
        lowest_areas.sex,
        lowest_areas.age_group,
        lowest_areas.age_from,
        lowest_areas.age_to,
        {{ stable_sum('lowest_areas.population') }} as population,
        {{ status_and_basis('totals', 'june') }},
        cast(min(coalesce(totals.base_year, year(lowest_areas.quarter_end))) as integer) as base_year,
        '{{ setting("age_method") }}' as age_method,
        {{ shared_label('lowest_areas.correction_source') }} as correction_source,
        {{ data_origin() }} as data_origin,
        max(case when containing.is_lowest_area or totals.break_in_ages = 'census_base' then totals.break_in_ages end)
            as series_break
    from lowest_areas
    left join {{ ref('int_population_totals') }} as totals using (quarter_end, area_code)
    left join {{ ref('int_mid_year_totals') }} as june
        on lowest_areas.area_code = june.area_code and lowest_areas.quarter_end = {{ mid_year('june.year') }}
    inner join {{ ref('int_population_rollup') }} as containing on lowest_areas.area_code = containing.part_code
    group by
        lowest_areas.quarter_end, containing.area_code, containing.area_name, containing.is_lowest_area,
        lowest_areas.sex, lowest_areas.age_group, lowest_areas.age_from, lowest_areas.age_to
    having count(*) = max(containing.parts)
)

select
    estimates.*,
    {{ interval_around('estimates.population', 'widths.true_half_width', '') }},
    {{ interval_around('estimates.population', 'widths.next_official_half_width', 'next_official_') }}
from estimates
left join (
    select * from {{ ref('int_age_half_widths') }}
    where data_to = {{ all_data() }}
) as widths using (quarter_end, area_code, sex, age_from)
