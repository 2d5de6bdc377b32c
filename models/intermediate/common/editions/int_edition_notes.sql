{{ config(post_hook="{{ popwarehouse.log_warnings(\"file || ': ' || message\") }}") }}

with geography as (
    select
        *,
        area_name || ' (' || area_code || ')' as label
    from {{ ref('int_edition_geography') }}
),

revised as (
    select
        *,
        format('{:,} becomes {:,}', round(stated_population)::bigint, round(population)::bigint) as revision
    from {{ ref('int_restated_years') }}
    where is_restated and population is not null
),

moves as (
    select
        transfers.edition,
        transfers.successors,
        len(transfers.successors) > 1 as is_shared,
        {{ listed("areas.area_name || ' (' || areas.area_code || ')'", 20) }} as former,
        {{ listed('geography.label', 20) }} as later
    from {{ ref('int_edition_transfers') }} as transfers
    inner join {{ ref('int_edition_areas') }} as areas using (edition, area_code)
    inner join geography on list_contains(transfers.successors, geography.area_code)
    where (transfers.parts > 1 or transfers.successors <> [transfers.area_code])
        -- An edition that newer ones replace in full moves nothing.
        and transfers.edition in (
            select edition from {{ ref('int_edition_ages') }}
            union
            select edition from {{ ref('int_edition_totals') }}
        )
    group by transfers.edition, transfers.successors
),

offered as (
    select distinct
        edition,
        ages.year,
        unnest(transfers.successors) as area_code
    from (
        select distinct
            edition,
            year,
            area_code
        from {{ ref('stg_edition_population') }}
    ) as ages
    inner join {{ ref('int_edition_transfers') }} as transfers using (edition, area_code)
),

runs as (
    select
        area_code,
        year,
        year - lag(year) over (partition by area_code order by year) as years_on
    from {{ ref('int_restated_years') }}
    where population is not null
),

notes as (
    select
        {{ remark('area change', warns='is_shared') }},
        edition as file,
        former || case
            when is_shared then ' shared between ' || later || ' by their later populations'
            else ' counted as ' || later
        end as cause,
        if(is_shared, 'if whole areas merged, say so in area_changes', null) as advice,
        successors as codes
    from moves
    union all by name
    select
        {{ warning('area change') }},
        edition as file,
        'no estimates are made for ' || {{ listed('area_code') }} || ', because no workbook gives their ages' as cause
    from {{ ref('int_edition_successions') }}
    where successor is null and container is null and exists (select 1 from geography)
    group by edition
    union all by name
    select
        {{ warning('area change') }},
        'ONS workbooks' as file,
        geography.label || ' first appears in mid-' || firsts.year || '; its earlier ages, and those of the areas that'
        || ' contain it, are bridged for up to {{ longest_bridge() }} years that have totals' as cause,
        [area_code] as codes
    from (
        select
            area_code,
            min(year) as year
        from {{ ref('int_restated_years') }} as years
        group by area_code
        qualify min(years.year) > min(min(years.year)) over (partition by left(area_code, 1))
    ) as firsts
    inner join geography using (area_code)
    union all by name
    select
        {{ remark('edition', of='area_code') }},
        edition as file,
        'a newer edition replaces mid-' || year || ' for {{ places() }}' as cause
    from offered
    anti join {{ ref('int_edition_ages') }} using (edition, year, area_code)
    group by edition, year
    union all by name
    select
        {{ warning('revised base', of='area_code', until='year') }},
        source_file as file,
        format(
            'revises mid-{} for {{ places() }} ({}{:,} people in all); their ages are adjusted to match', year,
            case when round({{ stable_sum('population - stated_population') }}) >= 0 then '+' else '' end,
            round({{ stable_sum('population - stated_population') }})::bigint
        ) as cause
    from revised
    group by source_file, year
    union all by name
    select
        {{ remark('revised base') }},
        source_file as file,
        'mid-' || year || ', ' || area_code || ': ' || revision as cause,
        [area_code] as codes
    from revised
    union all by name
    select
        -- Some workbooks repeat the ages of the last census but one, which nobody expects quarters from.
        {{ remark('edition', of='starts.area_code', until='year', warns='min(years_on) < 10') }},
        'ONS workbooks' as file,
        format('no workbook gives ages for mid-{}, so the quarters of {{ places() }} start at mid-{}', year - 1, year)
            as cause
    from (
        select * from runs
        where years_on > 1
        qualify year = max(year) over (partition by area_code)
    ) as starts
    -- A short gap is bridged, if it has totals.
    anti join {{ ref('int_edition_totals') }} as totals
        on starts.area_code = totals.area_code and starts.year - 1 = totals.year
        and starts.years_on <= {{ longest_bridge() }} + 1
    group by year
    union all by name
    select
        {{ remark('components', of='area_code') }},
        'ONS workbooks' as file,
        'no components of change (MYE3 or MYEB3) for {{ places() }}' as cause
    from geography
    where is_lowest_area and area_code not in (
            select unnest(successors) from {{ ref('int_edition_transfers') }}
            semi join {{ ref('stg_edition_components') }} using (edition, area_code)
        )
)

{{ worded('notes', also='file') }}
