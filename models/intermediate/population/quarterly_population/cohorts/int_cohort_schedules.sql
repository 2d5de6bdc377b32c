{% set moves = migration_flows() %}
{% set schedule = 'data_to, year, base_year, measure' %}
{% set vintage = 'data_to, year, base_year' %}

with years as (
    select distinct {{ vintage }} from {{ ref('int_cohort_totals') }}
),

all_areas as (
    select
        year,
        sex,
        age,
        {{ stable_sum('population') }} as people,
        max(age) over () as top_age
    from {{ ref('int_mid_year_population') }}
    group by year, sex, age
),

-- Arrivals follow each area's smoothed profile. Scaled by this, all areas' together have the ages of those who left.
movers as (
    select
        * exclude (people, top_age),
        coalesce(
            {{ cohort_at_risk('people', 'year') }}
            / nullif({{ smoothed_over_ages('people', 'year', 'age = top_age') }}, 0), 1
        ) as cohort_size
    from all_areas
),

standard as (
    select
        movers.year as base_year,
        movers.sex,
        movers.age,
        seeded.fertility,
        seeded.internal * movers.cohort_size as internal_in,
        seeded.internal as internal_out,
        seeded.international_in,
        seeded.international_out
    from movers
    asof inner join {{ ref('standard_schedules') }} as seeded on movers.sex = seeded.sex and movers.age >= seeded.age
),

-- The ages that were reported for all areas together. A year to December stands for the year to the June after it.
reported as (
    {% for flow in moves %}
        select
            {{ mid_year('year') }} as period_end,
            '{{ flow }}' as measure,
            sex,
            age as age_from,
            {{ stable_sum(flow) }} as people,
            1 as preference
        from {{ ref('int_cohort_events') }}
        where has_migration
        group by all
        union all
    {% endfor %}
    select
        period_end,
        'international_' || direction as measure,
        sex,
        least(age_from, (select max(age) from standard)) as age_from,
        {{ stable_sum('people') }} as people,
        2 as preference
    from (
        select * from {{ ref('stg_official_migration_ages') }}
        qualify dense_rank() over (partition by period_end order by published desc, edition asc) = 1
    ) as latest
    -- The UK's migrants say little about those of a few of its areas.
    where exists (
            select 1 from {{ ref('int_control_areas') }}
            where area_code = {{ united_kingdom_code() }} and component = 'international'
        )
    group by all
),

-- Each year takes the latest report that its vintage could have had.
chosen as (
    select
        years.*,
        reported.measure,
        reported.sex,
        reported.age_from,
        reported.people
    from years
    inner join reported on reported.period_end <= least({{ mid_year('years.year') }}, years.data_to)
    qualify
        rank() over (partition by {{ schedule }} order by reported.period_end desc, reported.preference asc) = 1
),

-- The flows before any control or override, so that a change in one area leaves the others' schedules alone.
area_flows as (
    select
        data_to,
        quarters.year,
        quarters.base_year,
        area_code,
        flows.flow || '_' || flows.direction as measure,
        {{ stable_sum('flows.people') }} as people
    from {{ ref('int_uncontrolled_flows') }} as flows
    inner join {{ ref('int_population_quarters') }} as quarters using (data_to, area_code, quarter_end)
    group by all
),

bases as (
    {{ cohort_bases('(select * from area_flows semi join chosen using (' ~ schedule ~ '))') }}
),

weights as (
    {% for flow in moves %}
        select
            bases.year as base_year,
            bases.area_code,
            bases.sex,
            bases.age,
            '{{ flow }}' as measure,
            standard.{{ flow }} * bases.{{ 'settled' if flow.endswith('_in') else 'at_risk' }} as weight
        from bases
        inner join standard on bases.year = standard.base_year and bases.sex = standard.sex and bases.age = standard.age
        where '{{ flow }}' in (select measure from chosen)
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

-- An area's flow over what the standard rates would give it. Where the flow is unknown, those rates stand.
levels as (
    select
        area_flows.*,
        coalesce(area_flows.people / nullif(expected.people, 0), 1) as level
    from area_flows
    inner join (
        select
            base_year,
            area_code,
            measure,
            {{ stable_sum('weight') }} as people
        from weights
        group by all
    ) as expected using (base_year, area_code, measure)
    semi join chosen using ({{ schedule }})
),

implied as (
    select
        {{ schedule }},
        weights.sex,
        weights.age,
        {{ stable_sum('levels.level * weights.weight') }} as people
    from levels
    inner join weights using (base_year, area_code, measure)
    group by all
),

banded as (
    select
        implied.*,
        chosen.age_from,
        chosen.people as reported
    from implied
    asof inner join chosen
        on implied.data_to = chosen.data_to and implied.year = chosen.year and implied.base_year = chosen.base_year
        and implied.measure = chosen.measure and implied.sex = chosen.sex and implied.age >= chosen.age_from
),

-- Each band's rates are scaled so that all areas together have the reported ages.
factors as (
    select
        {{ schedule }},
        sex,
        age,
        {% set band = 'partition by ' ~ schedule ~ ', sex, age_from' %}
        reported / nullif({{ stable_sum('case when age = age_from then reported end', 'partition by ' ~ schedule) }}, 0)
        * {{ stable_sum('people', 'partition by ' ~ schedule) }} / nullif({{ stable_sum('people', band) }}, 0) as factor
    from banded
),

scaled as (
    select
        {{ vintage }},
        sex,
        {% for flow in moves %}
            max(factor) filter (where measure = '{{ flow }}') as {{ flow }},
        {% endfor %}
        age
    from factors
    group by all
),

-- A back-test must not know of later life tables.
lives as (
    select
        years.*,
        rates.* exclude (year)
    from years
    inner join {{ ref('int_mortality_rates') }} as rates
        on rates.year = case
            when years.data_to = {{ all_data() }} and years.year > (select max(year) from all_areas) then years.year
            else years.base_year
        end
)

select
    {{ vintage }},
    sex,
    age,
    standard.fertility / 1000 as fertility,
    lives.risk_in_year as risk_of_death,
    -- The newborn live half of the year.
    case when age = 0 then lives.mortality_rate / 2 else 0 end as newborn_risk,
    {% for flow in moves %}
        standard.{{ flow }} / 1000 * coalesce(scaled.{{ flow }}, 1) as {{ flow }}_rate,
    {% endfor %}
    {{ share_of_births() }} as share_of_births
from lives
inner join standard using (base_year, sex, age)
left join scaled using ({{ vintage }}, sex, age)
