{% set events = ['births', 'deaths'] %}

with areas as (
    select * from {{ ref('int_projection_areas') }}
),

-- A level is an area's events over those that the shared schedule would give it.
past as (
    select
        year,
        area_code,
        {% for event in events %}
            expected.expected_{{ event }},
            years.{{ event }} / nullif(expected.expected_{{ event }}, 0) as {{ event }}_level,
        {% endfor %}
        years.is_latest,
        pow(1 - {{ fitted('mortality_improvement') }}, (select max(nowcast_year) from areas) - year) as improved_since,
        -- Official years with counted flows are the best guide. Failing those, any official year, or the nowcast.
        rank() over (partition by area_code order by years.is_official desc, years.has_unknown_flow asc) = 1 as is_guide
    from {{ ref('int_projection_past_years') }} as years
    inner join {{ ref('int_projection_past_cohorts') }} as expected using (year, area_code)
    where expected.sex = 'female' and expected.age = 0
),

own_ends as (
    select
        area_code,
        {% for event in events %}
            max(expected_{{ event }}) filter (where is_latest) as expected_{{ event }},
            coalesce(max({{ event }}_level) filter (where is_latest), 1) as latest_{{ event }},
        {% endfor %}
        coalesce(
            {{ stable_sum('case when is_guide then births_level end') }}
            / count(births_level) filter (where is_guide), 1
        ) as usual_births,
        -- The median passes over a pandemic year.
        coalesce(median(deaths_level * improved_since) filter (where is_guide), 1) as usual_deaths
    from past
    group by area_code
),

-- An area returns to its usual place among the others, but all of them together keep their latest fertility,
-- which has forecast better than an average, and give back no improvement in mortality.
ends as (
    select
        *,
        usual_births * coalesce(
            {{ stable_sum('latest_births * expected_births', '') }}
            / nullif({{ stable_sum('usual_births * expected_births', '') }}, 0), 1
        ) as long_run_births,
        usual_deaths * least(
            {{ stable_sum('latest_deaths * expected_deaths', '') }}
            / nullif({{ stable_sum('usual_deaths * expected_deaths', '') }}, 0), 1
        ) as long_run_deaths
    from own_ends
),

years as (
    select
        areas.area_code,
        areas.path_code,
        areas.nowcast_year,
        cast(years.year as integer) as year,
        cast({{ workbook_weight('areas', 'years.year') }} as double) as workbook_weight
    from areas
    cross join range(areas.base_year + 1, {{ project_to() }} + 1) as years (year)
)

select
    year,
    area_code,
    years.path_code,
    years.workbook_weight,
    {% for event, rate in [('births', 'fertility'), ('deaths', 'mortality')] %}
        coalesce(past.{{ event }}_level, {{ converging(
            'ends.latest_' ~ event, 'ends.long_run_' ~ event, rate ~ '_persistence',
            'greatest(year - years.nowcast_year, 0)'
        ) }}, 1) as {{ event }}_level,
        ends.expected_{{ event }} as latest_expected_{{ event }},
    {% endfor %}
    greatest(year - years.nowcast_year, 0) as years_on
from years
left join ends using (area_code)
left join past using (year, area_code)
