-- The linter cannot read a lambda that takes an item and its place.
-- noqa: disable=PRS,LT01
with sources as (
    select
        year,
        parent_code,
        area_type,
        min(source_file) as source_file,
        list(distinct given_parent) as given_parents,
        count(distinct area_code) as areas,
        {{ stable_sum('list_sum(people)') }} as people,
        sum(len(people)) as cells,
        -- Small areas are often rounded to 5, 10 or 100.
        min(if(
            list_bool_and(list_transform(people[:20], lambda cell: cell % 5 = 0)),
            coalesce(list_filter([100, 50, 10], lambda unit: list_sum(people) % unit = 0)[1], 5),
            1
        )) as unit
    from {{ ref('int_small_area_sources') }}
    where parent_code in (select area_code from {{ ref('int_my_areas') }})
    group by year, parent_code, area_type
),

-- Lost rows leave no age above the parent's, and take something like an area's people. A revision moves ages both ways.
by_age as (
    select
        steps.year,
        steps.parent_code,
        steps.area_type,
        sum(steps.smallest) as smallest,
        bool_and(list_max(list_transform(steps.control, lambda cell, place: cell - parent.people[place])) < 1)
            as is_never_above
    from {{ ref('int_small_area_steps') }} as steps
    inner join {{ ref('int_small_area_parent_ages') }} as parent
        on steps.year = parent.year and steps.parent_code = parent.area_code and steps.sex = parent.sex
    where steps.is_published
    group by steps.year, steps.parent_code, steps.area_type
),

compared as (
    select
        sources.*,
        coalesce(with_ages.population, totals.population) as parent_people,
        -- Rounding n cells moves their sum by about the root of n/12 units, and this allows four times that.
        1 + 1.2 * sources.unit * sqrt(sources.cells) as slack,
        coalesce(by_age.is_never_above and parent_people - people > by_age.smallest / 3, false) as lacks_areas
    from sources
    left join by_age using (year, parent_code, area_type)
    left join {{ ref('int_mid_year_totals') }} as with_ages
        on sources.year = with_ages.year and sources.parent_code = with_ages.area_code
    left join {{ ref('int_official_totals') }} as totals
        on sources.year = totals.year and sources.parent_code = totals.area_code
    where parent_people is not null
),

as_issued as (
    select (compared.year, compared.parent_code, compared.area_type) as place
    from compared
    inner join {{ ref('stg_edition_totals') }} as issued
        on compared.year = issued.year and list_contains(compared.given_parents, issued.area_code)
    group by compared.year, compared.parent_code, compared.area_type, issued.edition
    having abs(sum(issued.population) - max(compared.people)) < 1
)

select
    year,
    parent_code,
    area_type,
    source_file,
    areas,
    people,
    parent_people,
    case
        when abs(people - parent_people) <= slack then 'agrees'
        when (year, parent_code, area_type) in (select place from as_issued) then 'other_edition'
        when lacks_areas then 'lacks_areas'
        when abs(people - parent_people) <= {{ fitted('usual_revision') }} * parent_people then 'revised'
        when year < (
                select max(parent.census_base) from {{ ref('int_mid_year_totals') }} as parent
                where parent.area_code = compared.parent_code
            ) then 'rebased'
        else 'differs'
    end as verdict
from compared
