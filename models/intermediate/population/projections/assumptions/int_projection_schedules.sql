{% set moves = migration_flows() %}
{% set at_age = '(1 - weight) * cells.fertility + births_weight * coalesce(workbooks.fertility_at_age, 0)' %}
{% set in_year = 'partition by path_code, year' %}

with paths as (
    select distinct
        path_code,
        nowcast_year,
        has_estimates,
        is_whole_country
    from {{ ref('int_projection_areas') }}
),

risks as (
    select
        year,
        sex,
        age,
        risk_in_year as risk_of_death,
        case when age = 0 then mortality_rate / 2 else 0 end as newborn_risk
    from {{ ref('int_mortality_rates') }}
),

-- One year's migrants are a poor guide to the next twenty's. They return to the ages of the latest official year, which
-- are those that each area's own pattern was measured from.
official as (
    select * from {{ ref('int_cohort_schedules') }}
    where data_to = {{ all_data() }} and year >= (select max(base_year) from {{ ref('int_projection_areas') }})
    qualify rank() over (order by year asc, base_year desc) = 1
),

standard as (
    select
        path_code,
        sex,
        age,
        max(fertility) as fertility,
        {% for flow in moves %}
            max({{ flow }}_rate) as {{ flow }}_rate,
        {% endfor %}
        {{ stable_sum('settled') }} as settled,
        {{ stable_sum('population') }} as population
    from {{ ref('int_projection_bases') }}
    group by path_code, sex, age
),

workbooks as (
    select * from {{ ref('int_workbook_paths') }}
    where is_principal
),

-- The level of all of a path's areas together.
years as (
    select
        path_code,
        year,
        {% for event in ['births', 'deaths'] %}
            {{ stable_sum(event ~ '_level * latest_expected_' ~ event) }}
            / nullif({{ stable_sum('latest_expected_' ~ event) }}, 0) as {{ event }}_level,
        {% endfor %}
        max(workbook_weight) as weight,
        max(years_on) as years_on
    from {{ ref('int_projection_levels') }}
    group by path_code, year
),

-- What the standard rates give these people, over what the workbook's give them as the nowcast ends.
joins as (
    select
        {% for event, rate in [('births', 'fertility'), ('deaths', 'risk_of_death')] %}
            {{ stable_sum('standard.population * ' ~ ('standard.' if event == 'births' else 'risks.') ~ rate) }}
            / nullif(
                {{ stable_sum('standard.population * workbooks.' ~ rate) }}, 0
            ) as {{ event }},
        {% endfor %}
        path_code
    from standard
    inner join workbooks using (path_code, sex, age)
    inner join paths using (path_code)
    inner join risks using (year, sex, age)
    where workbooks.year = paths.nowcast_year
    group by path_code
),

-- A whole country reaches the workbook's rates. Part of one keeps its own level, and follows the workbook's trend.
cells as (
    select
        path_code,
        year,
        sex,
        age,
        standard.* exclude (path_code, sex, age) replace (
            {% for flow in ['international_in', 'international_out'] %}
                coalesce({{ converging(
                    'standard.' ~ flow ~ '_rate', 'official.' ~ flow ~ '_rate', 'migration_persistence', 'years.years_on'
                ) }}, 0) as {{ flow }}_rate{{ ',' if not loop.last }}
            {% endfor %}
        ),
        coalesce(risks.risk_of_death, 0) as risk_of_death,
        coalesce(risks.newborn_risk, 0) as newborn_risk,
        years.weight,
        {% for event in ['births', 'deaths'] %}
            years.weight * coalesce(
                case when paths.is_whole_country then 1 / nullif(years.{{ event }}_level, 0) else joins.{{ event }} end,
                1
            ) as {{ event }}_weight,
        {% endfor %}
        paths.has_estimates
    from years
    inner join paths using (path_code)
    inner join standard using (path_code)
    left join joins using (path_code)
    left join risks using (year, sex, age)
    left join (select * exclude (year) from official) as official using (sex, age)
)

select
    path_code,
    year,
    sex,
    (1 - weight) * cells.fertility + births_weight * coalesce(workbooks.fertility, 0) as fertility,
    {{ stable_sum(at_age, in_year) }} as total_fertility_rate,
    -- Only the shape of these matters. The workbook's moves within the UK are those of a country, and not of its parts.
    {% for flow in moves %}
        {% set exposed = 'cells.settled' if flow.endswith('_in') else 'workbooks.at_risk' %}
        {% set weight = 'weight' if flow.startswith('international') else 'cast(not has_estimates as integer)' %}
        coalesce(
            (1 - {{ weight }}) * cells.{{ flow }}_rate + {{ weight }} * workbooks.{{ flow }} / nullif({{ exposed }}, 0)
            * case
                when has_estimates
                    then {{ stable_sum('cells.' ~ flow ~ '_rate * ' ~ exposed, in_year) }}
                        / nullif({{ stable_sum('workbooks.' ~ flow, in_year) }}, 0)
                else 1
            end,
            cells.{{ flow }}_rate
        ) as {{ flow }}_rate,
    {% endfor %}
    {% for name in ['risk_of_death', 'newborn_risk'] %}
        (1 - weight) * cells.{{ name }} + deaths_weight * coalesce(workbooks.{{ name }}, 0) as {{ name }},
    {% endfor %}
    age
from cells
left join workbooks using (path_code, year, sex, age)
