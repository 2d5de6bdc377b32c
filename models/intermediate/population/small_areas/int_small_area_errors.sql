{% set youngest, oldest = young_adult_ages() %}

with steps as (
    select
        *,
        sum(list_sum(control)) over (partition by year, parent_code, area_type) as whole
    from {{ ref('int_small_area_steps') }}
    qualify sex = 'female'
),

-- A group may hold whole authorities beside the small areas of one that it cuts.
parts as (
    select
        year,
        small.area_code as part_code,
        sum(list_sum(people)) as everyone,
        sum({{ sum_of_ages('people', youngest, oldest) }}) as young_adults,
        {% for name in ['status', 'basis', 'series_break', 'years_rolled', 'years_from_census', 'parent_error'] %}
            min(steps.{{ name }}) as {{ name }},
        {% endfor %}
        min(steps.whole) as whole
    from {{ ref('int_small_area_years') }} as small
    inner join steps using (year, parent_code, area_type)
    group by year, small.area_code
    union all by name
    select
        year,
        area_code as part_code,
        sum(list_sum(people)) as everyone,
        sum({{ sum_of_ages('people', youngest, oldest) }}) as young_adults,
        everyone as whole,
        min(status) as status,
        min(basis) as basis,
        0 as years_rolled,
        0 as years_from_census,
        min(relative_error) as parent_error
    from {{ ref('int_small_area_parent_ages') }}
    group by year, area_code
),

within_parents as (
    select
        year,
        members.area_code,
        members.parent_code,
        {{ stable_sum('share * everyone') }} + 1e-9 as people,
        {{ stable_sum('share * young_adults') }} as young_people,
        -- The small areas' errors cancel within their parent, so they fade as a group takes it all in.
        greatest(1 - people / (max(whole) + 1e-9), 0) as rest,
        max(years_rolled + years_from_census) as years_of_chance,
        max(pow(years_rolled, 2) + pow({{ fitted('small_area_base_pace') }} * years_from_census, 2)) as years_squared,
        coalesce(max(parent_error), {{ fitted('small_area_parent_error') }}) as error_of_parent,
        {{ weakest_status('status') }} as status,
        {{ shared_label('basis') }} as basis,
        max(series_break) as series_break,
        count(everyone) = count(*) as is_whole
    from {{ ref('int_small_area_parts') }} as members
    left join parts using (year, part_code)
    group by year, members.area_code, members.parent_code
),

summed as (
    select
        year,
        area_code,
        {{ stable_sum('people') }} as everyone,
        {{ stable_sum('young_people') }} / everyone as youth,
        {{ stable_sum('people * rest * years_of_chance') }} / everyone as years_of_chance,
        {{ stable_sum('people * people * rest * years_squared') }} / pow(everyone, 2) as years_squared,
        {{ stable_sum('people * error_of_parent') }} / everyone as error_of_parent,
        {{ weakest_status('status') }} as status,
        {{ shared_label('basis') }} as basis,
        max(series_break) as series_break
    from within_parents
    group by year, area_code
    having bool_and(is_whole)
),

names as (
    select
        area_code,
        arg_max(area_name, (coalesce(year, 0), area_name)) as area_name
    from (
        select * exclude (people) from {{ ref('int_small_area_sources') }}
        union all by name
        select * rename (group_code as area_code, group_name as area_name, area_code as member_code)
        from {{ ref('int_small_area_groups') }}
        union all by name
        select * from {{ ref('int_areas') }}
    )
    group by area_code
)

select
    year,
    area_code,
    coalesce(names.area_name, area_code) as area_name,
    status,
    basis,
    series_break,
    pow({{ fitted('small_area_chance') }}, 2) * years_of_chance as chance,
    pow({{ fitted('small_area_yearly_error') }}, 2) * years_squared + pow(error_of_parent, 2) as in_proportion,
    pow({{ fitted('small_area_young_error') }} * youth, 2) * years_squared as of_young_adults
from summed
left join names using (area_code)
