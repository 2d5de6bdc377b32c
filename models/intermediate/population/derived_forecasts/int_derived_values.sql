{% set figures, siblings = ['value', 'at_base_rates'], 'output, scenario, year, parent_code, area_type' %}

with measures as (
    select
        measure,
        bool_or(is_school) as is_school,
        bool_or(outside_communal) as outside_communal,
        max(days_on) as days_on
    from {{ ref('int_derived_given') }}
    group by measure
),

-- What each measure gives: itself, for households their dwellings, and for schools each year group and phase.
outputs as (
    select
        measure,
        unnest(if(measure = 'households', [measure, 'dwellings_needed'], [measure])) as output,
        0 as age_from,
        999 as age_to
    from measures
    union all
    select distinct
        measure,
        measure || '_' || school.part as output,
        school.age_from,
        school.age_to
    from (select distinct measure, ages from {{ ref('int_derived_schedules') }}) as covered  -- noqa: LT09
    inner join measures using (measure)
    inner join ({{ school_ages() }}) as school
        on list_has_all(covered.ages, generate_series(school.age_from, school.age_to))
    where measures.is_school and measure <> school.part
),

weights as (
    select
        * exclude (ages, rates, base_rates),
        list_transform(ages, lambda age: age between age_from and age_to) as is_wanted,
        list_where(list_transform(ages, lambda age: age + 1), is_wanted) as places,
        list_where(rates, is_wanted) as rates_now,
        list_where(base_rates, is_wanted) as rates_then
    from {{ ref('int_derived_schedules') }}
    inner join outputs using (measure)
),

-- An output takes its interval from the band whose ages are most like its own, by their cosine.
likest as (
    select
        ages.output,
        bands.band,
        {{ stable_sum('ages.rate') }} / sqrt(least(bands.age_to, 90) - least(bands.age_from, 90) + 1) as likeness
    from (
        select
            output,
            unnest(places) - 1 as age,
            unnest(rates_now) as rate
        from weights
        where year = {{ project_to() }}
    ) as ages
    inner join {{ ref('int_projection_bands') }} as bands
        on ages.age between bands.age_from and coalesce(bands.age_to, 999)
    group by ages.output, bands.band, bands.age_from, bands.age_to
    qualify row_number() over (partition by ages.output order by likeness desc, bands.band asc) = 1
),

parents as (
    select distinct
        part_code,
        coalesce(parent_code, part_code) as area_code
    from {{ ref('int_derived_members') }}
),

-- Each sum has two terms, so their order cannot matter.
summed as (
    select
        measure,
        weights.output,
        people.scenario,
        year,
        part_code,
        pieces.piece,
        weights.age_from = weights.age_to as is_year_group,
        sum(list_dot_product(list_select(people.people, weights.places), weights.rates_now)) as value,
        sum(list_dot_product(list_select(people.people, weights.places), weights.rates_then)) as at_base_rates
    from {{ ref('int_derived_pieces') }} as pieces
    inner join measures using (measure)
    inner join weights using (measure, sources)
    inner join {{ ref('int_derived_people') }} as people using (outside_communal, days_on, year, part_code, sex)
    group by all
),

-- A small area's own count of households, over what its authority's rates give its people of the nearest year.
counted as (
    select
        ages.area_code as part_code,
        ages.parent_code,
        ages.area_type,
        counts.households,
        {{ stable_sum('greatest(ages.population - coalesce(communal.population, 0), 0) * rates[ages.age + 1]') }}
            as expected
    from (
        select * exclude (year), year as count_year from {{ ref('stg_household_counts') }}  -- noqa: LT09
        qualify year = max(year) over (partition by area_code)
    ) as counts
    inner join {{ ref('int_small_area_ages') }} as ages on counts.area_code = ages.area_code
    inner join {{ ref('int_households') }} as parent on ages.parent_code = parent.area_code
    left join {{ ref('int_communal_population') }} as communal
        on ages.year = communal.year and ages.area_code = communal.area_code and ages.sex = communal.sex
        and ages.age = communal.age
    where not exists (
            select 1 from {{ ref('int_derived_given') }} as own
            where own.measure = 'households' and own.source_line is not null
        )
    group by ages.year, counts.count_year, part_code, ages.parent_code, ages.area_type, counts.households
    qualify expected > 0
        and row_number() over (partition by part_code order by abs(ages.year - count_year), ages.year) = 1
),

-- Those counts only share out the authority's households.
shared as (
    select
        summed.* replace (
            {% for name in figures %}
                {{ stable_sum(name, 'partition by ' ~ siblings) }}
                * {{ share_of('counted.households / counted.expected * ' ~ name, siblings) }}
                    as {{ name }}{{ ',' if not loop.last }}
            {% endfor %}
        )
    from summed
    inner join counted using (part_code)
    where summed.measure = 'households'
    union all
    select * from summed
    where measure <> 'households' or part_code not in (select counted.part_code from counted)
)

select
    shared.* replace (
        {% for name in figures %}
            {{ name }} / if(output = 'dwellings_needed', 1 - households.vacancy_rate, 1) as {{ name }}
            {{- ',' if not loop.last }}
        {% endfor %}
    ),
    likest.band
from shared
left join likest using (output)
inner join parents using (part_code)
left join {{ ref('int_households') }} as households using (area_code)
where shared.output <> 'dwellings_needed' or households.vacancy_rate is not null
