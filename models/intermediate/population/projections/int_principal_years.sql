select
    year,
    area_code,
    {% for name in ['population', 'births', 'deaths', 'arrivals', 'leavers'] %}
        cohorts.{{ name }},
    {% endfor %}
    moves.* exclude (year, area_code),
    levels.births_level * schedules.total_fertility_rate as total_fertility_rate
from (
    select
        year,
        {% for name in ['population', 'births', 'deaths', 'arrivals', 'leavers'] %}
            {{ stable_sum(name) }} as {{ name }},
        {% endfor %}
        area_code
    from {{ ref('int_principal_cohorts') }}
    group by year, area_code
) as cohorts
inner join {{ ref('int_projection_migration') }} as moves using (year, area_code)
inner join {{ ref('int_projection_levels') }} as levels using (year, area_code)
inner join {{ ref('int_projection_schedules') }} as schedules using (year, path_code)
where schedules.sex = 'female' and schedules.age = 0
