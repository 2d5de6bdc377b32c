with estimated as (
    select
        quarter_end,
        area_code,
        {{ stable_sum('population') }} as population,
        {{ shared_label('correction_source') }} as correction_source
    from {{ ref('int_population_by_age') }}
    group by quarter_end, area_code
),

-- Earlier mid-years that have an official total and no ages.
history as (
    select
        {{ mid_year('year') }} as quarter_end,
        area_code,
        totals.population,
        case
            when totals.census_base <> lag(totals.census_base) over years then 'census_base'
            when coalesce(former_areas, '') <> coalesce(lag(former_areas, 1, former_areas) over years, '')
                then 'boundary'
        end as break_in_total
    from {{ ref('int_official_totals') }} as totals
    semi join {{ ref('int_mid_year_totals') }} as runs
        on totals.area_code = runs.area_code and totals.year <= runs.first_year
    where quarter_end <= (select estimate_to from {{ ref('int_population_horizon') }})
    window years as (partition by area_code order by year)
),

lowest_areas as (
    select
        quarter_end,
        area_code,
        coalesce(estimated.population, history.population) as population,
        estimated.population is not null as has_ages,
        estimated.correction_source,
        history.break_in_total
    from estimated
    full join history using (quarter_end, area_code)
),

summed as (
    select
        lowest_areas.quarter_end,
        members.area_code,
        members.area_name,
        members.is_lowest_area,
        {{ stable_sum('members.share * lowest_areas.population') }} as population,
        {{ status_and_basis('totals', 'june') }},
        cast(min(coalesce(totals.base_year, year(lowest_areas.quarter_end))) as integer) as base_year,
        {{ shared_label('lowest_areas.correction_source') }} as correction_source,
        -- A boundary that moves between an area's parts leaves its figures as they were, but may cross a group's edge.
        {% for name, break in {
            'break_in_ages': 'totals.break_in_ages',
            'break_in_total': 'coalesce(totals.break_in_total, lowest_areas.break_in_total)'
        }.items() %}
            max({{ break }}) filter (where members.is_lowest_area or members.is_group or {{ break }} = 'census_base')
                as {{ name }},
        {% endfor %}
        bool_and(lowest_areas.has_ages) as has_ages
    from lowest_areas
    left join {{ ref('int_population_totals') }} as totals using (quarter_end, area_code)
    left join {{ ref('int_mid_year_totals') }} as june
        on lowest_areas.area_code = june.area_code and lowest_areas.quarter_end = {{ mid_year('june.year') }}
    inner join {{ ref('int_population_members') }} as members on lowest_areas.area_code = members.part_code
    group by lowest_areas.quarter_end, members.area_code, members.area_name, members.is_lowest_area
    having count(*) = max(members.parts)
)

select
    summed.*,
    -bounds.below / greatest(summed.population, 1) as error_below,
    bounds.above / greatest(summed.population, 1) as error_above
from summed
left join {{ ref('int_population_error_bounds') }} as bounds
    on summed.area_code = bounds.area_code and summed.quarter_end = bounds.quarter_end
    and bounds.data_to = {{ all_data() }}
