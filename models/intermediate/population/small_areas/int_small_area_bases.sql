-- Each small area's published people, by sex and single age. A band is split as the parent's people are. Where some of
-- a band live in communal establishments, they keep their known ages and only the rest are split.
-- The linter cannot read a lambda that takes an item and its place.
-- noqa: disable=PRS,LT01
{% set band = 'partition by cells.year, cells.area_code, given_sex, band' %}
{% set key = 'year, parent_code, area_type, area_code, sex' %}

with as_the_parent as not materialized (
    select
        sources.year,
        sources.parent_code,
        sources.area_type,
        sources.area_code,
        splits.sex,
        -- Ages beyond the parent's open age are added to it.
        list_transform(
            bands, lambda band, place: people[band] * parts[place]
            + if(place = len(bands), of_oldest * coalesce(list_sum(people[band + 1:]), 0), 0)
        ) as people,
        splits.is_graduated,
        splits.given_sex,
        splits.bands
    from {{ ref('int_small_area_sources') }} as sources
    inner join {{ ref('int_small_area_splits') }} as splits
        on sources.year = splits.year and sources.parent_code = splits.parent_code
        and sources.sex = splits.given_sex and sources.ages = splits.ages
),

communal as (
    select
        *,
        min(year) over (partition by area_code, sex) as first_year
    from {{ ref('int_communal_population') }}
),

last_years as (
    select * exclude (parent_code, area_type) from {{ ref('int_small_area_parents') }}
    semi join communal using (area_code)
),

netted as (
    select
        cells.*,
        coalesce(communal.population, 0) as known,
        {{ stable_sum('cell', band) }} as in_band,
        {{ stable_sum('coalesce(communal.population, 0)', band) }} as known_in_band
    from (
        select
            * exclude (people, bands),
            unnest(range(len(people))) as age,
            unnest(people) as cell,
            unnest(bands) as band
        from as_the_parent
        inner join last_years using (area_code)
        where is_graduated
    ) as cells
    left join communal
        on cells.area_code = communal.area_code and cells.sex = communal.sex and cells.age = communal.age
        and communal.year = greatest(cells.year, communal.first_year) and communal.first_year <= cells.last_year
)

select
    {{ key }},
    people,
    is_graduated
from as_the_parent
where not is_graduated or area_code not in (select area_code from last_years)
union all
select
    {{ key }},
    list(
        coalesce(known * least(in_band / nullif(known_in_band, 0), 1), 0)
        + coalesce(cell * greatest(1 - known_in_band / nullif(in_band, 0), 0), 0)
        order by age
    ) as people,
    true as is_graduated
from netted
group by {{ key }}
