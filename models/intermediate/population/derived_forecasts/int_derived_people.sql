-- The linter cannot read a lambda that takes an item and its place.
-- noqa: disable=PRS,LT01,LT02,LT09
{% set cell = 'year, area_code, sex, age, population' %}

-- A count needs the people of its year, and a roll those of the year after too.
with past as (
    select distinct unnest([year, year + 1]) as year from {{ ref('int_derived_given') }}
    where count is not null
    except
    select year from {{ ref('int_projected_cells') }}
),

lists as (
    select
        * exclude (age, population),
        list(population order by age) as people
    from (
        select scenario, {{ cell }} from {{ ref('int_projected_cells') }}
        {% for name in ['int_mid_year_population', 'int_small_area_ages'] %}
            union all
            select 'principal' as scenario, {{ cell }} from {{ ref(name) }} semi join past using (year)
        {% endfor %}
    )
    group by all
    union all by name
    select * from {{ ref('int_small_area_scenarios') }}
    semi join {{ ref('int_small_area_parents') }} using (area_code)
),

communal as (
    select
        year,
        area_code,
        sex,
        map(list(age order by age), list(population order by age)) as by_age
    from {{ ref('int_communal_population') }}
    group by all
),

footed as (
    select
        footings.*,
        lists.* replace (if(
            outside_communal and by_age is not null,
            list_transform(people, lambda cell, place: greatest(cell - coalesce(by_age[place - 1], 0), 0)), people
        ) as people),
        list_sum(lists.people) as everyone
    from lists
    left join communal using (year, area_code, sex)
    cross join (select distinct outside_communal, days_on from {{ ref('int_derived_given') }}) as footings
)

-- By a later day, some of each age have had a birthday. Infants and the open age are replaced as fast as they go.
select
    * exclude (area_code) replace (if(days_on = 0, people, list_transform(
        people, lambda cell, place: if(
            place in (1, len(people)) or place - sign(days_on) = len(people), cell,
            cell + abs(days_on) / 365 * (people[place - sign(days_on)] - cell)
        )
    )) as people),
    area_code as part_code
from footed
