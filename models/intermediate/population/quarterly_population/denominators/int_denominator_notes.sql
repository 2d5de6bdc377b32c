with small_codes as (
    select area_code from {{ ref('int_small_area_parents') }}
    union
    select unnest([old_code, new_code]) as area_code from {{ ref('stg_small_area_changes') }}
    where exists (select 1 from {{ ref('int_small_area_parents') }})
),

of_small_areas as (
    select * from {{ ref('int_area_groups') }}
    where area_code in (select area_code from small_codes)
),

-- The small areas have their own notes on the geographies that they serve, directly or through a group such as a ward.
served as (
    select geography from of_small_areas
    where group_code not in (select area_code from {{ ref('int_areas') }})
    union
    select geography from {{ ref('int_area_groups') }}
    where part_code is null and area_code in (select group_code from of_small_areas)
),

listed as (
    select
        *,
        group_code in (select area_code from {{ ref('int_population_rollup') }}) as is_area
    from {{ ref('int_area_groups') }}
    where geography not in (select geography from served)
        and group_code not in (select area_code from {{ ref('int_small_area_parents') }})
),

lowest_areas as (
    select area_code as part_code from {{ ref('int_population_rollup') }}
    where is_lowest_area
),

geographies as (
    select distinct geography from listed
    where part_code is not null
),

held as (
    select
        geography,
        part_code,
        {{ stable_sum('share') }} as share
    from (
        select
            geography,
            part_code,
            max(share) as share
        from listed
        group by geography, group_code, part_code
    ) as once
    group by geography, part_code
),

-- Shares such as thirds are typed to a few places. Groups that hold under half of a country, as a combined authority
-- does, were never meant to cover it.
misfits as (
    select
        geography,
        part_code,
        coalesce(held.share, 0) < 1 as is_gap
    from geographies
    cross join lowest_areas
    left join held using (geography, part_code)
    qualify abs(coalesce(held.share, 0) - 1) > 0.005 and (
            not is_gap or avg(cast(held.share is not null as integer)) over (
                partition by geography, case when regexp_full_match(part_code, '[EWSN][0-9]{8}') then part_code[1] end
            ) > 0.5
        )
),

unmatched as (
    select
        *,
        -- A lookup for the UK is often used with one country's estimates.
        count(part_code) over (partition by geography, group_code) = 0
        and (geography in (select geography from geographies) or bool_or(is_area) over (partition by geography))
            as is_elsewhere
    from listed
    -- A lookup of wards also puts them in authorities, which have their own figures.
    qualify part_code is null and not is_area
),

notes as (
    {{ gaps_and_overlaps('misfits', 'part_code') }}
    union all by name
    select
        {{ remark('groups left out', warns='not is_elsewhere') }},
        source_file || ', line ' || min(source_line) || ': ' || geography || ' has no figures for '
        || {{ listed('group_code') }} || ', because there is no estimate for ' || {{ listed('area_code') }} as cause
    from unmatched
    where exists (select 1 from lowest_areas)
    group by source_file, geography, is_elsewhere
    union all by name
    select
        {{ warning('groups left out') }},
        source_file || ', line ' || min(source_line) || ': ' || geography || ' gives other parts to '
        || {{ listed('group_code') }} || ' than the areas with those codes have; the figures are the areas'' own'
            as cause
    from listed
    where is_whole and not has_figures
    group by source_file, geography
    union all by name
    select
        {{ remark('bands left out', warns='source_file is not null') }},
        coalesce({{ at_source('bands') }}, '') || 'the band ' || band
        || ' has no figures, because the estimates end at ' || top_age || ' and over' as cause
    from {{ ref('int_age_bands') }} as bands
    where not has_figures
)

{{ worded('notes') }}
