{% set moves = migration_flows() %}
{% set run = 'data_to, year, area_code' %}

with years as (
    select
        {{ run }},
        {% for flow in cohort_flows() %}
            {% set is_it = flow_measure() ~ " = '" ~ flow ~ "'" %}
            {{ stable_sum('case when ' ~ is_it ~ ' then people end') }} as {{ flow }},
            {{ stable_sum('case when ' ~ is_it ~ ' then responsive_people end') }} as responsive_{{ flow }},
            bool_or({{ is_it }} and is_known) as is_known_{{ flow }},
        {% endfor %}
        base_year,
        is_finalised
    from {{ ref('int_flows') }}
    inner join {{ ref('int_population_quarters') }} using (data_to, area_code, quarter_end)
    where has_ages
    group by {{ run }}, base_year, is_finalised
),

changes as (
    select
        {{ run }},
        {{ stable_sum('explained_change + other_change') }} as change
    from {{ ref('int_quarterly_change') }}
    group by {{ run }}
),

-- Each flow's size in every year that has figures, whether or not that year is rolled.
sizes as (
    select
        area_code,
        {{ flow_measure() }} as measure,
        {{ year_to_june('period_end') }} as known_year,
        {{ stable_sum('people') }} * periods_per_year / count(distinct period_end) as people
    from {{ ref('int_known_flows') }}
    group by area_code, measure, known_year, periods_per_year
    qualify periods_per_year = min(periods_per_year) over (partition by area_code, measure, known_year)
),

nearest as (
    select
        bases.year,
        {% for flow in cohort_flows() %}
            first(sizes.people order by sizes.known_year > bases.year, abs(sizes.known_year - bases.year))
            filter (where sizes.measure = '{{ flow }}') as {{ flow }},
        {% endfor %}
        area_code
    from {{ ref('int_mid_year_totals') }} as bases
    left join sizes using (area_code)
    group by bases.year, area_code
),

-- Unknown migration still has people coming and going. It takes the nearest year's turnover, and adds nobody.
rolled as (
    select
        years.* exclude ({{ cohort_flows() | join(', ') }}),
        years.births as total_births,
        years.deaths as total_deaths,
        {% for flow in moves %}
            {% set kind = flow.split('_')[0] %}
            coalesce(years.{{ flow }}, (nearest.{{ kind }}_in + nearest.{{ kind }}_out) / 2, 0) as total_{{ flow }},
        {% endfor %}
        changes.change,
        false as is_repeat
    from years
    inner join changes using ({{ run }})
    inner join nearest on years.area_code = nearest.area_code and years.base_year = nearest.year
),

-- A base with no comparable year before it has its own year's flows once more, to show where its profile would drift.
repeats as (
    select
        {{ mid_year('bases.year') }} as data_to,
        bases.year + 1 as year,
        bases.area_code,
        bases.year as base_year,
        false as is_finalised,
        coalesce(nearest.births, implied.births) as total_births,
        coalesce(nearest.deaths, implied.deaths) as total_deaths,
        {% for flow in moves %}
            coalesce(nearest.{{ flow }}, 0) as total_{{ flow }},
        {% endfor %}
        coalesce(
            case when nearest.internal_in + nearest.international_in is null then growth.growth end,
            {{ net_of_flows('total_{}') }}
        ) as change,
        true as is_repeat
    from {{ ref('int_mid_year_totals') }} as bases
    inner join nearest using (year, area_code)
    inner join ({{ implied_events() }}) as implied using (year, area_code)
    asof left join {{ ref('int_official_growth') }} as growth
        on bases.area_code = growth.area_code and bases.year >= growth.year
    where not bases.follows_on
)

select
    * exclude (change),
    change - {{ net_of_flows('total_{}') }} as total_other
from (
    select * from rolled
    union all by name
    select * from repeats
)
