{#-
    `sources`: the named areas whose events make up each area or group in each year. An area is given only if they cover it
    exactly, since events from a part over the people of the whole would be too low. The area '' is all that the file covers.
-#}
{% set has_small_areas = small_area_table('int_small_area_errors') %}

create or replace table named as select distinct area_code from counts;

create or replace table years as select distinct year from pools union select year from counts;

create table if not exists forecast_years (year bigint);

-- The small areas, of one type, of each authority that the counts divide.
create or replace table pieces (year bigint, small_year integer, parent_code varchar, atom varchar);

{% if has_small_areas %}
    insert into pieces
    with nearest as (
        select years.year, arg_min(steps.year, abs(steps.year - years.year)) as small_year
        from years, (select distinct year from {{ ref('int_small_area_steps') }}) as steps
        group by all
    ),

    small_areas as (
        select distinct nearest.year, small_year, parent_code, area_type, area_code as atom
        from {{ ref('int_small_area_years') }} as estimated
        inner join nearest on estimated.year = small_year
    ),

    divided as (
        select small_areas.year, small_areas.parent_code, area_type
        from {{ ref('int_small_area_parts') }} as parts
        semi join named using (area_code)
        anti join {{ ref('int_population_members') }} using (area_code)
        inner join small_areas on parts.year = small_year and part_code = atom
        group by small_areas.year, small_areas.parent_code, area_type
        qualify row_number() over (
            partition by small_areas.year, small_areas.parent_code order by count(distinct atom) desc, area_type
        ) = 1
    )

    select year, small_year, parent_code, atom from small_areas semi join divided using (year, parent_code, area_type);
{% endif %}

-- Each area as shares of atoms, which are those small areas, and the lowest areas elsewhere.
create or replace table members as
select parts.year, area_code, coalesce(atom, part_code) as atom, share
from (
    select year, area_code, part_code, share from years, {{ ref('int_population_members') }}
    {% if has_small_areas %}
        union all
        select nearest.year, area_code, part_code, share
        from {{ ref('int_small_area_parts') }} as parts
        inner join (select distinct year, small_year from pieces) as nearest on parts.year = small_year
        anti join {{ ref('int_population_members') }} using (area_code)
    {% endif %}
) as parts
left join pieces on parts.year = pieces.year and part_code = parent_code;

-- Rare events leave some small areas with no row. Where most of an authority's are named, the rest are taken to have had none.
create or replace table unnamed as
with reached as (select year, atom, area_code from members semi join named using (area_code))

select distinct atom as area_code, false as is_asked from (
    from pieces qualify avg((atom in (from named))::integer) over (partition by year, parent_code) > 0.5
)
anti join (from reached anti join {{ ref('int_population_members') }} using (area_code)) using (year, atom)
union all
select distinct atom, true from members
semi join covered using (area_code)
anti join reached using (year, atom);

create or replace table sources as
with givers as materialized (
    select members.*, count(*) over (partition by year, area_code) as size, with_rows.year is not null as has_rows
    from members
    semi join (select area_code from named union select area_code from unnamed) using (area_code)
    left join (select distinct year, area_code from counts) as with_rows using (year, area_code)
),

takers as materialized (
    select *, count(*) over (partition by year, area_code) as size
    from (from members union all select distinct year, '', atom, 1 from givers)
),

within as (
    select takers.year, takers.area_code, givers.area_code as source_code, min(takers.share / givers.share) as share
    from takers
    inner join givers using (year, atom)
    group by takers.year, takers.area_code, givers.area_code
    having count(*) = max(givers.size) and min(takers.share / givers.share) = max(takers.share / givers.share)
        and (min(takers.share / givers.share) = 1 or min(givers.share) = 1)
),

-- An atom goes to the largest named area that holds it. Where those overlap, the smallest may still fit together.
chosen as (
    select within.*, attempt, size
    from within
    inner join givers on within.year = givers.year and source_code = givers.area_code
    cross join (values (1), (2)) as attempts (attempt)
    qualify row_number() over (
        partition by within.year, within.area_code, attempt, atom
        order by has_rows desc, has_rows and source_code = within.area_code desc,
            if(attempt = 1, -size, size), source_code
    ) = 1
),

fitted as (
    select year, area_code, attempt, source_code, share, count(*) as atoms, max(size) as source_size from chosen group by all
),

whole as (
    from fitted
    inner join (select distinct year, area_code, size from takers) using (year, area_code)
    window attempts as (partition by year, area_code, attempt)
    qualify bool_and(atoms = source_size) over attempts and sum(atoms) over attempts = size
)

select year, area_code, source_code, share from whole qualify attempt = min(attempt) over (partition by year, area_code);

-- An area that has no parts in some year still has its own rows.
insert into sources select year, area_code, area_code, 1 from years cross join named anti join sources using (year, area_code);
