with recursive areas as (
    select
        areas.*,
        successors.new_code
    from {{ ref('int_edition_areas') }} as areas
    left join {{ ref('int_area_successors') }} as successors on areas.area_code = successors.old_code
),

-- A code's first letter is its country.
lowest as (
    select distinct coalesce(new_code, area_code) as area_code
    from areas
    where has_ages and is_lowest_area
    qualify recency = min(recency) over (partition by left(areas.area_code, 1))
),

candidates as (
    select
        area_code,
        parent_code,
        is_series,
        0 as distance,
        recency
    from areas
    where has_ages and parent_code is not null
    union all
    -- A successor takes its predecessor's place, but leaves a county if it is another kind of authority.
    select
        new_code as area_code,
        lineage[steps.distance] as parent_code,
        is_series,
        steps.distance,
        recency
    from areas
    cross join generate_series(2, len(lineage)) as steps (distance)
    where has_ages and new_code is not null and (
            left(new_code, 3) = left(areas.area_code, 3)
            or left(lineage[steps.distance], 3) not in (
                select uk.code from {{ ref('uk_codes') }} as uk
                where uk.kind = 'county'
            )
        )
),

parents as (
    select
        area_code,
        first(parent_code order by is_series, distance, recency, parent_code) as parent_code
    from candidates
    group by area_code
),

climbed as (
    select
        area_code,
        [area_code] as lineage
    from lowest
    union all
    select
        climbed.area_code,
        list_append(climbed.lineage, parents.parent_code) as lineage
    from climbed
    inner join parents on climbed.lineage[-1] = parents.area_code
),

lineages as (
    select distinct lineage[steps.start:] as lineage
    from (
        select max(lineage) as lineage from climbed
        group by area_code
    ) as whole
    cross join generate_series(1, len(lineage)) as steps (start)
)

select
    areas.area_code,
    arg_min(areas.area_name, areas.recency) as area_name,
    lineages.lineage[2] as parent_code,
    areas.area_code in (select area_code from lowest) as is_lowest_area,
    lineages.lineage
from lineages
inner join areas on lineages.lineage[1] = areas.area_code
group by areas.area_code, lineages.lineage
