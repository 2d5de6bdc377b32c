with flows as (
    select * from {{ ref('int_flows') }}
    inner join {{ ref('int_population_quarters') }} using (data_to, area_code, quarter_end)
    where data_to = {{ all_data() }}
),

reach as (
    select distinct * exclude (part_code, population) from {{ ref('int_control_areas') }}
),

targets as (
    select
        controls.area_code,
        controls.component,
        controls.direction,
        controls.basis || case when controls.is_assumed then ', as an assumption,' else '' end as basis,
        controls.quarter_end,
        flows.year,
        controls.people as target,
        {{ stable_sum('flows.people') }} as people,
        bool_and(flows.is_finalised) as is_in_base,
        bool_or(flows.is_finalised) as is_partly_in_base
    from {{ ref('int_control_quarters') }} as controls
    inner join {{ ref('int_control_areas') }} as parts using (area_code, component, direction)
    inner join flows
        on parts.part_code = flows.area_code and controls.quarter_end = flows.quarter_end
        and controls.direction = flows.direction and controls.component in (flows.flow, flows.component)
    where not controls.is_carried
    group by all
),

-- The base's own last year, as the control now has it and as the base was built.
restated as (
    select
        controls.basis,
        controls.component,
        annual.year,
        {{ stable_sum(signed('controls.people', 'controls.direction')) }} as net_now,
        max(annual.net) as net_then
    from {{ ref('int_control_quarters') }} as controls
    inner join (
        select
            parts.area_code,
            components.year,
            {{ stable_sum('components.international_in - components.international_out') }} as net,
            count(*) as parts
        from {{ ref('int_annual_components') }} as components
        inner join {{ ref('int_control_areas') }} as parts on components.area_code = parts.part_code
        where parts.component = 'international' and parts.direction = 'in'
            and components.year = (select min(latest_year) from {{ ref('int_mid_year_totals') }})
        group by all
    ) as annual using (area_code, parts)
    where controls.component = 'international' and not controls.is_carried
        and {{ year_to_june('controls.quarter_end') }} = annual.year
    group by controls.basis, controls.component, annual.year, area_code
    having count(*) = 8
),

unequal_years as (
    select distinct
        flow,
        year,
        area_code,
        is_scaled,
        abs(final_in_year - counted_in_year) as gap,
        -- Registrations and occurrences differ by a few per cent in an ordinary year.
        gap > 0.05 * final_in_year and gap >= 10 as is_far,
        format(
            '{} in the year to mid-{} ({:,} against {:,})', {{ place_name('area_code', 'area_name') }}, year,
            round(counted_in_year)::bigint, round(final_in_year)::bigint
        ) as example
    from {{ ref('int_vital_totals') }}
    left join {{ ref('int_areas') }} using (area_code)
    where is_far or is_scaled
),

-- A code's first letter is its country.
unmatched as (
    select
        given.flow,
        given.month,
        area_code
    from (
        select distinct
            flow,
            month,
            left(area_code, 1) as country
        from {{ ref('int_monthly_downloads') }}
    ) as given
    inner join {{ ref('int_mid_year_totals') }} as areas
        on given.country = left(areas.area_code, 1) and areas.year = areas.latest_year
    anti join {{ ref('int_monthly_downloads') }} using (flow, month, area_code)
),

surges as (
    select
        {{ year_to_june('quarter_end') }} as year,
        {{ stable_sum(signed('people', 'direction')) }} as net,
        {{ stable_sum('surge') }} as surge
    from {{ ref('int_settled_flows') }}
    where data_to = {{ all_data() }} and flow = 'international'
    group by all
    having {{ stable_sum('surge') }} > 0.2 * {{ stable_sum("case when direction = 'in' then people end") }}
),

notes as (
    select
        {{ warning('controls') }},
        format(
            'net international migration is carried on at {:,} for the year to mid-{}, which is about {:,} above the '
            || 'usual level, and only then fades, so the figures may be far too high',
            round(arg_min(net, year), -3)::bigint, min(year), round(arg_min(surge, year), -3)::bigint
        ) as cause,
        'add ONS''s latest long-term international migration workbook, or flow_controls' as advice
    from surges
    having count(*) > 0
    union all by name
    select
        {{ remark('sources disagree', of='area_code', until='max(year)', warns='is_far') }},
        case
            when is_scaled then 'monthly ' || flow || ' do not add up to the final annual figure, which is used: '
            else 'quarterly ' || flow || ' differs from annual_components; the quarterly figures are used: '
        end
        || array_to_string(list(example order by gap desc, example asc)[:3], ', ')
        || case when count(*) > 3 then format(' and {:,} more', count(*) - 3) else '' end as cause
    from unequal_years
    group by flow, is_far, is_scaled
    union all by name
    select
        {{ warning('monthly figures', of='area_code', until='year(max(month))') }},
        'the monthly ' || flow || ' that were downloaded have no figure for {{ places() }} in some months of '
        || {{ listed('year(month)') }} as cause
    from unmatched
    group by flow
    union all by name
    select
        {{ remark('controls', of='area_code') }},
        component || ' ' || direction || ' is scaled to ' || basis
        || ' from ' || {{ quarter_label('min(quarter_end)') }}
        || ' to ' || {{ quarter_label('max(quarter_end)') }} || ' ({{ places() }})'
        || '. Earlier quarters are already in the mid-year estimate, and are left as they are' as cause
    from targets
    where not is_in_base
    group by component, direction, basis
    union all by name
    select distinct
        {{ warning('next edition') }},
        case basis when 'official_migration' then 'ONS''s migration workbook' else basis end || format(
            ' puts net migration in the year to mid-{} at {:,}, where the mid-year estimate holds {:,}.', year,
            round(net_now, -3)::bigint, round(net_then, -3)::bigint
        ) || ' The difference is not added, so expect the next edition to revise the base' as cause
    from restated
    where abs(net_now - net_then) >= 1000
    union all by name
    select
        {{ remark('controls') }},
        area_code || ' is wider than the areas estimated, which take their usual share of its international migration: '
        || string_agg(format('{:.1f}% ', 100 * coverage) || direction, ' and ' order by direction) as cause
    from reach
    where coverage < 1
    group by area_code
    union all by name
    select
        {{ warning('controls', of='area_code') }},
        basis || ' is not used for {{ places() }}, as neither it nor a whole country in it is estimated' as cause
    from {{ ref('int_controls') }}
    anti join reach using (area_code, component, direction)
    group by basis
    union all by name
    select
        {{ warning('controls', of='area_code') }},
        component || ' ' || direction || ' misses its control in {{ places() }}, first in '
        || {{ quarter_label('min(quarter_end)') }} || ', because observed figures and narrower controls are not scaled'
            as cause
    from targets
    where not is_partly_in_base and abs(people - target) > 0.5 + 1e-6 * target
    group by component, direction
    union all by name
    select
        {{ warning('monthly figures') }},
        'the monthly ' || flow || ' that were downloaded match none of the areas estimated' as cause
    from {{ ref('stg_monthly_events') }}
    anti join {{ ref('int_monthly_downloads') }} using (flow)
    where exists (select 1 from flows)
    group by flow
    union all by name
    select
        {{ remark('seasons') }},
        'the areas are not the UK''s, so annual ' || {{ listed('profile.series') }} || case profile.basis
            when 'learnt' then ' follow the seasons of their own quarterly history'
            else ' are spread evenly over the quarters'
        end as cause,
        if(profile.basis = 'learnt', null, 'seasonal_profile can say otherwise') as advice
    from {{ ref('int_seasonal_profile') }} as profile
    semi join flows
        on {{ seasonal_series('flows.flow', 'flows.direction') }} = profile.series
        and flows.basis like 'annual%'
    where profile.basis in ('learnt', 'none')
    group by profile.basis
)

{{ worded('notes') }}
