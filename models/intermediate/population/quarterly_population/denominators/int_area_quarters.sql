with lowest_areas as (
    select
        quarter_end,
        area_code,
        {{ stable_sum('population') }} as population
    from {{ ref('int_population_by_age') }}
    group by quarter_end, area_code
),

summed as (
    select
        lowest_areas.quarter_end,
        members.area_code,
        members.area_name,
        members.is_lowest_area,
        {{ stable_sum('members.share * lowest_areas.population') }} as population,
        {{ status_and_basis('totals', 'june') }},
        -- A boundary that moves between an area's parts leaves its figures as they were, but may cross a group's edge.
        {% for break in ['break_in_ages', 'break_in_total'] %}
            max(totals.{{ break }}) filter (
                where members.is_lowest_area or members.is_group or totals.{{ break }} = 'census_base'
            ) as {{ break }},
        {% endfor %}
        count(*) as parts
    from lowest_areas
    left join {{ ref('int_population_totals') }} as totals using (quarter_end, area_code)
    left join {{ ref('int_mid_year_totals') }} as june
        on lowest_areas.area_code = june.area_code and lowest_areas.quarter_end = {{ mid_year('june.year') }}
    inner join {{ ref('int_population_members') }} as members on lowest_areas.area_code = members.part_code
    group by lowest_areas.quarter_end, members.area_code, members.area_name, members.is_lowest_area
    having count(*) = max(members.parts)
),

bounds as (
    select * from {{ ref('int_population_error_bounds') }}
    where data_to = {{ all_data() }}
)

-- The first mid-year has no quarter that leads up to it, and takes the next one's error.
select
    summed.* exclude (parts),
    -bounds.below / greatest(summed.population, 1) as error_below,
    bounds.above / greatest(summed.population, 1) as error_above
from summed
asof left join bounds on summed.area_code = bounds.area_code and summed.quarter_end <= bounds.quarter_end
