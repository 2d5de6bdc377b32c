-- The linter cannot read a lambda that takes two arguments.
-- noqa: disable=PRS,LT01,AL03
{% set summed = ['population', 'births', 'deaths', 'arrivals', 'leavers', 'international_in', 'international_out'] %}
{% set run = 'scenario, year, area_code' %}

with principal as (
    select * from {{ ref('int_principal_years') }}
),

scenarios as (
    select
        scenario,
        year,
        {% for name in summed %}
            {{ stable_sum(name) }} as {{ name }},
        {% endfor %}
        area_code
    from {{ ref('int_scenario_cohorts') }}
    group by {{ run }}
),

-- A flow that the inputs do not give stays unknown, whatever a scenario adds to it.
years as (
    select
        'principal' as scenario,
        year,
        area_code,
        population,
        {% for flow in cohort_flows() %}
            {{ flow }},
        {% endfor %}
        total_fertility_rate,
        deaths_level
    from principal
    union all by name
    select
        {{ run }},
        scenarios.population,
        scenarios.births,
        scenarios.deaths,
        scenarios.arrivals - changes.own_internal_in + 0 * principal.internal_in as internal_in,
        scenarios.leavers - changes.own_internal_out + 0 * principal.internal_out as internal_out,
        scenarios.international_in + 0 * principal.international_in as international_in,
        scenarios.international_out + 0 * principal.international_out as international_out,
        principal.total_fertility_rate * changes.births_factor
        + principal.fertility_per_level * changes.births_adjustment as total_fertility_rate,
        principal.deaths_level * changes.deaths_factor as deaths_level,
        scenarios.arrivals - scenarios.leavers + scenarios.international_in - scenarios.international_out
        + principal.in_place as net_migration,
        last_value(changes.source ignore nulls) over (partition by scenario, area_code order by year) as source
    from scenarios
    inner join principal using (year, area_code)
    inner join {{ ref('int_scenario_years') }} as changes using ({{ run }})
),

risks as (
    select
        year,
        area_code,
        sex,
        max(newborn_risk) as newborn,
        list(risk_of_death order by age desc) as from_oldest
    from {{ ref('int_principal_cells') }}
    group by year, area_code, sex
),

-- Each age's years to come are this year and, for those who survive it, the next age's. The open age has a steady risk.
lives as (
    select
        years.scenario,
        year,
        area_code,
        risks.sex,
        years.deaths_level as level,
        (1 - least(level * risks.newborn, 1)) * list_reduce(
            [1 / nullif(least(level * risks.from_oldest[1], 1), 0)] || risks.from_oldest[2:],
            lambda older, risk: 1 + (1 - least(risk * level, 1)) * older
        ) as life_expectancy
    from years
    inner join risks using (year, area_code)
    -- Deaths that were only implied by the ages say nothing of this area's own mortality.
    where area_code in (
            select area_code from {{ ref('int_known_flows') }}
            where flow = 'deaths' and people is not null
            union all
            select area_code from {{ ref('int_projection_areas') }}
            where not has_estimates
        )
),

bases as (
    select
        area_code,
        {{ stable_sum('population') }} as population
    from {{ ref('int_projection_bases') }}
    group by area_code
),

opened as (
    select
        years.*,
        lag(years.population, 1, bases.population) over (partition by scenario, area_code order by year)
            as opening_population
    from years
    inner join bases using (area_code)
)

select
    opened.* exclude (population, deaths_level, net_migration, source),
    case
        when opening_population + births - deaths + net_migration < -1e-6
            then error(
                    coalesce(source, '') || 'in ' || scenario || ', more people leave ' || area_code || ' in '
                    || year || ' than live there'
                )
        else population
    end as closing_population,
    by_sex.* exclude (scenario, year, area_code)
from opened
left join (
    select
        {{ run }},
        max(life_expectancy) filter (where sex = 'female') as female_life_expectancy,
        max(life_expectancy) filter (where sex = 'male') as male_life_expectancy
    from lives
    group by {{ run }}
) as by_sex using ({{ run }})
