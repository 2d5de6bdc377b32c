-- Each recent year of the estimates, stepped on the projection's schedules. What the step misses is the area's own.
with junes as (
    select
        cast(year(quarter_end) as integer) as year,
        * exclude (quarter_end, correction_source)
    from {{ ref('int_population_by_age') }}
    where month(quarter_end) = 6
        and year(quarter_end) >= (select min(year) - 1 from {{ ref('int_projection_past_years') }})
),

cells as (
    select
        years.year,
        years.area_code,
        bases.sex,
        bases.age,
        junes.population as opening,
        {% for flow in cohort_flows() %}
            coalesce(years.{{ flow }}, 0) as total_{{ flow }},
            0 as known_{{ flow }},
        {% endfor %}
        years.other_change as total_other,
        0 as own_gain,
        0 as own_loss_rate,
        {{ projection_rates('bases') }}
    from {{ ref('int_projection_past_years') }} as years
    inner join junes on years.area_code = junes.area_code and years.year = junes.year + 1
    inner join {{ ref('int_projection_bases') }} as bases
        on junes.area_code = bases.area_code and junes.sex = bases.sex and junes.age = bases.age
),

exposed as (
    {{ cohorts_exposed('cells', 'year, area_code', 'year') }}
),

stepped as (
    {{ cohorts_stepped('exposed', 'year, area_code') }}
)

select
    year,
    area_code,
    sex,
    age,
    stepped.aged,
    stepped.at_risk,
    {% for flow in cohort_flows() %}
        stepped.{{ flow }},
    {% endfor %}
    junes.population,
    junes.population - stepped.unbounded as own_change,
    stepped.expected_births,
    stepped.expected_deaths
from stepped
inner join junes using (year, area_code, sex, age)
