{{ config(post_hook='{{ popwarehouse.log_warnings() }}') }}

with rates as (
    select * from {{ ref('int_derived_rates') }}
),

members as (
    select * from {{ ref('int_derived_members') }}
    where {{ is_not_left_out('coalesce(parent_code, part_code)') }}
),

households as (
    select * from {{ ref('int_households') }}
    semi join members using (area_code)
),

-- Areas that some row of a measure reaches, in whole or in part, and that still have no figure.
lacking as (
    select distinct
        sources.measure,
        coalesce(members.parent_code, members.part_code) as area_code
    from (select distinct measure, area_code from rates) as sources  -- noqa: LT09
    inner join members using (area_code)
    where sources.measure <> 'household_population'
    except
    select
        measure,
        area_code
    from {{ ref('derived_forecasts') }}
),

planned as (
    select
        forecasts.*,
        plans.built,
        plans.households as room
    from ({{ planned_households() }}) as plans
    inner join {{ ref('derived_forecasts') }} as forecasts using (year, area_code)
    where forecasts.measure = 'households'
),

notes as (
    select
        {{ warning('nothing to project') }},
        'households and derived_rates are not forecast, because the var project_to is not set' as cause
    where {{ project_to() }} is null
        and (
            exists (select 1 from {{ ref('int_households') }})
            or exists (select 1 from {{ ref('stg_derived_rates') }})
        )
    union all by name
    select
        {{ warning('part not used') }},
        source_file || ': its rows for ' || {{ listed('area_code') }} || ' are not used, because those areas are not '
        || 'projected' as cause,
        'check my_areas, and that every member of a group has estimates' as advice
    from rates
    anti join {{ ref('int_derived_members') }} using (area_code)
    where source_file is not null
    group by source_file
    union all by name
    select
        {{ warning('part not used', of='area_code') }},
        source_file || ': the counts for {{ places() }} in ' || {{ listed('year') }}
        || ' are not used, because no people of those ages are known there then' as cause,
        'add estimates for those years' as advice
    from rates
    where rate is null and area_code in (select members.area_code from members)
    group by source_file
    union all by name
    select
        {{ warning('rates', of='area_code') }},
        source_file || ', line ' || min(source_line) || ': ' || measure || ' has over twice as many as there are '
        || 'people of those ages in {{ places() }}' as cause,
        'check the ages and the areas' as advice
    from rates
    where basis = 'count' and rate > 2
    group by source_file, measure
    union all by name
    select
        {{ warning('areas not covered', of='area_code') }},
        measure || ' has no figure for {{ places() }}, where some places, sexes or ages have no rate' as cause,
        'give a row for each, or one for a wider area' as advice
    from lacking
    group by measure
    union all by name
    select distinct
        {{ remark('rates') }},
        measure || ' carries a damped trend, which did better on its past years than holding its rates' as cause
    from rates
    where basis = 'trend'
    union all by name
    select
        {{ warning('households', of='area_code') }},
        'no count of households can be used for {{ places() }}, so ' || if(
            basis is null, 'they get no forecast of them', 'ONS''s projection sets their level'
        ) as cause,
        'add the census table TS041, or household_counts for a year that has a mid-year estimate' as advice
    from households
    where basis is distinct from 'count' and area_code not in (
            select rates.area_code from rates
            where rates.measure = 'households' and rates.basis <> 'built_in'
        )
        -- A download for England is not expected to cover Scotland.
        and left(area_code, 1) in (
            select left(counted.area_code, 1) from {{ ref('stg_household_counts') }} as counted
            union all
            select left(official.area_code, 1) from {{ ref('stg_household_projections') }} as official
        )
    group by basis is null, if(basis is null, 'they get no forecast of them', 'ONS''s projection sets their level')
    union all by name
    select
        {{ warning('households') }},
        source_file || ': its rows for ' || {{ listed('area_code') }} || ' are not used, because households are '
        || 'scaled to the counts of authorities and of small areas, and not of their groups' as cause
    from {{ ref('stg_household_counts') }}
    where area_code in (
            select members.area_code from members
            where members.kind in ('group', 'small_group')
        )
    group by source_file
    union all by name
    select
        {{ warning('households', of='area_code') }},
        'nobody is known to live in communal establishments in {{ places() }}, so household sizes there are too high'
            as cause,
        'add communal_population, or in England ONS''s household projections' as advice
    from households
    where rates is not null and home_share is null
    union all by name
    select
        {{ warning('households', of='area_code') }},
        'there are no dwellings_needed for {{ places() }}, nor a scenario dwelling_constrained' as cause,
        'add MHCLG''s Live Table 125, or give the share of empty and second homes in vacancy' as advice
    from households
    where rates is not null and vacancy_rate is null
    union all by name
    select
        {{ warning('scenarios', of='area_code') }},
        'housing_led builds homes in {{ places() }} while their households fall, so homes would stand empty' as cause,
        'check the past rate of building, and see dwelling_constrained for the people who would fill them' as advice
    from planned
    where scenario = 'housing_led' and built > 0 and change < 0 and year = {{ project_to() }}
    union all by name
    select
        {{ warning('scenarios', of='area_code') }},
        'households in dwelling_constrained miss the planned homes of {{ places() }} by over 0.1%' as cause,
        'check the plan, and any rows for households in derived_rates, which do not steer migration' as advice
    from planned
    where scenario = 'dwelling_constrained' and abs(value - room) > 0.001 * abs(room)
)

{{ all_notes(worded('notes')) }}
