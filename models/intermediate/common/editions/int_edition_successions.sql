{% set most_areas_to_combine = 16 %}

with current_areas as (
    select * from {{ ref('int_edition_geography') }} as geography
    where is_lowest_area
),

-- An area that is current stays as it is. Else its successor is listed, or is a new area of the same name.
by_code as (
    select
        areas.*,
        coalesce(same.area_code, later.area_code) as successor,
        same.area_code is null and coalesce(successors.moves_boundary, false) as moves_boundary
    from {{ ref('int_edition_areas') }} as areas
    left join current_areas as same on areas.area_code = same.area_code
    left join {{ ref('int_area_successors') }} as successors on areas.area_code = successors.old_code
    left join current_areas as later on successors.new_code = later.area_code
    where areas.is_lowest_area
),

namesakes as (
    select
        by_code.edition,
        by_code.area_code,
        min(newer.area_code) as successor
    from by_code
    inner join current_areas as newer
        on regexp_replace(lower(by_code.area_name), '\W', '', 'g')
        = regexp_replace(lower(newer.area_name), '\W', '', 'g')
    anti join by_code as taken on by_code.edition = taken.edition and newer.area_code = taken.successor
    where by_code.successor is null
    group by by_code.edition, by_code.area_code
    having count(*) = 1
),

by_name as (
    select
        by_code.* replace (coalesce(by_code.successor, namesakes.successor) as successor),
        (
            select first(geography.area_code order by list_position(by_code.lineage, geography.area_code))
            from {{ ref('int_edition_geography') }} as geography
            where by_code.successor is null and left(geography.area_code, 1) = left(by_code.area_code, 1)
                and (list_contains(by_code.lineage, geography.area_code) or substr(geography.area_code, 2, 2) = '92')
        ) as container
    from by_code
    left join namesakes using (edition, area_code)
),

totals as (
    select
        figures.*,
        editions.recency
    from {{ ref('stg_edition_totals') }} as figures
    inner join {{ ref('int_editions') }} as editions using (edition)
),

untraced as (
    select
        edition,
        by_name.container,
        area_code,
        totals.population,
        row_number() over (partition by edition, container order by area_code) - 1 as bit,
        count(*) over (partition by edition, container) as areas
    from by_name
    inner join totals using (edition, year, area_code)
    where by_name.successor is null and by_name.container is not null
    qualify areas <= {{ most_areas_to_combine }}
),

subsets as (
    select
        untraced.edition,
        untraced.container,
        list(untraced.area_code order by untraced.area_code) as parts,
        {{ stable_sum('untraced.population') }} as population
    from untraced
    cross join range(1, 1 << untraced.areas) as masks (mask)
    where masks.mask >> untraced.bit & 1 = 1
    group by untraced.edition, untraced.container, masks.mask
),

-- A newer edition's total for the same year proves a merger, if just one set of former areas makes up its gain.
gains as (
    select
        older.edition,
        newer.area_code,
        arg_min(newer.population, newer.recency) - coalesce(max(own.population), 0) as population
    from {{ ref('int_editions') }} as older
    semi join untraced using (edition)
    inner join totals as newer on older.year = newer.year and older.recency > newer.recency
    left join totals as own on older.edition = own.edition and older.year = own.year and newer.area_code = own.area_code
    group by older.edition, newer.area_code
),

proofs as (
    select
        subsets.edition,
        gains.area_code as successor,
        unnest(min(subsets.parts)) as area_code
    from subsets
    inner join gains on subsets.edition = gains.edition and abs(subsets.population - gains.population) < 0.5
    inner join current_areas
        on gains.area_code = current_areas.area_code and list_contains(current_areas.lineage, subsets.container)
    group by subsets.edition, gains.area_code
    having count(*) = 1
),

proved as (
    select * from proofs
    qualify count(*) over (partition by edition, area_code) = 1
)

select
    edition,
    area_code,
    coalesce(by_name.successor, proved.successor) as successor,
    by_name.container,
    by_name.moves_boundary
from by_name
left join proved using (edition, area_code)
