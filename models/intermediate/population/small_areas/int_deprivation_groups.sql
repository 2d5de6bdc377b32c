{% set country = "'^([EWSN])[0-9]{8}$'" %}

with placed as (
    select small.parent_code from {{ ref('stg_deprivation') }} as given
    left join {{ ref('int_small_area_parents') }} as small on given.area_code = small.area_code
),

-- A file may number one authority's areas from 1. If all its areas are known, a nation's reach every authority.
extent as (
    select
        count(parent_code) < count(*) or (count(distinct parent_code) > 1 and count(distinct parent_code) = (
            select count(*) from {{ ref('int_population_rollup') }}
            where is_lowest_area
                and regexp_extract(area_code, {{ country }}, 1)
                in (select regexp_extract(parent_code, {{ country }}, 1) from placed)
        )) as may_be_nation
    from placed
),

ranks as (
    select
        given.* exclude (decile),
        may_be_nation and max(rank) over () <= count(*) over () as is_whole_nation,
        coalesce(decile, if(is_whole_nation, ceil(10 * rank / count(*) over ()), null))::integer as decile
    from {{ ref('stg_deprivation') }} as given
    cross join extent
),

parents as (
    select * from {{ ref('int_small_area_parents') }}
    where parent_code in (select area_code from {{ ref('int_my_areas') }})
),

-- The index may rank the other census's areas.
located as (
    select
        area_code,
        arg_min(parent_code, (distance, parent_code)) as parent_code
    from (
        select
            *,
            0 as distance
        from parents
        union all by name
        select
            if(parents.area_code = changes.old_code, changes.new_code, changes.old_code) as area_code,
            parents.parent_code,
            1 as distance
        from {{ ref('stg_small_area_changes') }} as changes
        cross join unnest([changes.old_code, changes.new_code]) as codes (either_code)
        inner join parents on codes.either_code = parents.area_code
    )
    group by area_code
),

ranked as (
    select
        ranks.*,
        located.parent_code,
        areas.area_name as parent_name,
        is_whole_nation and count(located.parent_code) over () = count(*) over () as covers_nation,
        count(*) over (partition by located.parent_code) as areas_in_parent,
        rank() over (partition by located.parent_code order by ranks.rank) as local_rank
    from ranks
    left join located using (area_code)
    left join {{ ref('int_areas') }} as areas on located.parent_code = areas.area_code
),

classed as (
    select
        ranked.*,
        sizes.*,
        scopes.*,
        case
            -- As OHID does, which gives the first spare area to the most deprived group.
            when scope = 'local' then classes * (local_rank - 1) // areas_in_parent + 1
            else ceil(classes * decile / 10)
        end::integer as class,
        if(scope = 'local', 'Local', 'National') || ' deprivation ' || word as kind
    from ranked
    cross join (values ('decile', 10), ('quintile', 5)) as sizes (word, classes)
    cross join (values ('nation'), ('national'), ('local')) as scopes (scope)
    where parent_code is not null and (scope <> 'nation' or covers_nation)
        and if(scope = 'local', areas_in_parent >= classes, decile is not null)
)

select
    kind || if(scope = 'national', ' by authority', '') as geography,
    concat_ws(
        '-', if(scope = 'nation', null, parent_code), if(scope = 'local', 'LOCAL', 'IMD'), upper(word[1]) || class
    ) as group_code,
    kind || ' ' || class
    || case class when 1 then ' (most deprived)' when classes then ' (least deprived)' else '' end
    || if(scope = 'nation', '', ' in ' || parent_name) as group_name,
    area_code as code,
    false as is_whole_area,
    1::double as share,
    source_file,
    source_line
from classed
