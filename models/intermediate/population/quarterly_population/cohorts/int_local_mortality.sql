{% set run = 'data_to, base_year, area_code' %}
{% set years_back, prior_deaths = 3, fitted('prior_deaths') %}

with years as (
    select distinct on ({{ run }})
        {{ run }},
        total_deaths
    from {{ ref('int_cohort_totals') }}
    where year = base_year + 1
    order by {{ run }}, is_repeat
),

decades as (
    select
        year as base_year,
        area_code,
        sex,
        age // 10 as decade,
        {{ stable_sum('cohort_deaths') }} as expected
    from {{ ref('int_expected_deaths') }}
    group by all
),

-- The area's deaths over those that all areas' rates would give it. A few deaths say little.
levels as (
    select
        {{ run }},
        (total_deaths + {{ prior_deaths }}) / (
            expected * coalesce(
                {{ stable_sum('total_deaths', 'partition by data_to, base_year') }}
                / nullif({{ stable_sum('expected', 'partition by data_to, base_year') }}, 0), 0
            ) + {{ prior_deaths }}
        ) as level
    from years
    inner join (
        select
            base_year,
            area_code,
            {{ stable_sum('expected') }} as expected
        from decades
        group by all
    ) as areas using (base_year, area_code)
),

-- Where mortality is high it is highest in middle age, and among men. Among the very old, places differ little.
implied as (
    select
        {{ run }},
        decades.sex,
        decades.decade,
        pow(levels.level, seeded.mortality_gradient - 1) as factor,
        decades.expected * factor as weight
    from levels
    inner join decades using (base_year, area_code)
    inner join {{ ref('standard_schedules') }} as seeded
        on decades.sex = seeded.sex and least(10 * decades.decade, 90) = seeded.age
),

-- Deaths are by age at the year's end, and risks by age at its start. An open age can have crossed no decade's edge.
counted as (
    select
        years.data_to,
        years.base_year,
        area_code,
        events.sex,
        greatest(events.age - cast(events.age < oldest.top_age as integer), 0) // 10 as decade,
        {{ stable_sum('events.deaths') }} as deaths
    from years
    inner join {{ ref('int_cohort_events') }} as events using (area_code)
    cross join (select max(top_age) as top_age from {{ ref('int_mid_year_totals') }}) as oldest
    where events.year between years.base_year - {{ years_back - 1 }} and least(year(years.data_to), years.base_year + 1)
        and events.age > 0
    group by all
)

select
    {{ run }},
    sex,
    decade,
    factor * (coalesce(deaths, 0) + {{ prior_deaths }}) / (
        coalesce({{ stable_sum('deaths', 'partition by ' ~ run) }}, 0) * {{ share_of('weight', run) }}
        + {{ prior_deaths }}
    ) as factor
from implied
left join counted using ({{ run }}, sex, decade)
