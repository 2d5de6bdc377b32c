{{ config(post_hook='{{ popwarehouse.log_warnings() }}') }}
{% set years_back = setting('migration_years') %}

with areas as (
    select * from {{ ref('int_projection_areas') }}
),

span as (
    select
        max(base_year) as base_year,
        count(*) as areas
    from areas
),

workbooks as (
    select distinct
        area_code,
        base_year,
        source_file
    from {{ ref('int_national_projections') }}
),

-- The past rate should be that of the years whose growth the principal projection carries on.
past_rates as (
    select
        area_code,
        any_value({{ place_name('area_code', 'area_name') }}) || ' (' || count(*)
        || if(count(*) = 1, ' year', ' years') || ', to ' || max(built.year) || ')' as evidence
    from {{ ref('int_completed_dwellings') }} as built
    left join {{ ref('int_areas') }} using (area_code)
    cross join span
    where built.year <= span.base_year and area_code in (select area_code from {{ ref('int_extra_dwellings') }})
    group by area_code
    having count(*) filter (where built.year > span.base_year - {{ years_back }}) < {{ years_back }} / 2
        or max(built.year) < max(span.base_year) - 2
),

-- Each area's people under housing_led beyond the principal's, in the last year that has a plan.
housing as (
    select
        area_code,
        year,
        led.closing_population - principal.closing_population as gain,
        gain / nullif(principal.closing_population, 0) as share,
        plans.room
    from {{ ref('int_projected_years') }} as led
    inner join {{ ref('int_projected_years') }} as principal using (year, area_code)
    left join (
        select
            area_code,
            {{ stable_sum('extra_people') }} as room
        from {{ ref('int_extra_dwellings') }}
        group by area_code
    ) as plans using (area_code)
    where led.scenario = 'housing_led' and principal.scenario = 'principal'
        and year = (select max(extra.year) from {{ ref('int_extra_dwellings') }} as extra)
),

notes as (
    select
        {{ warning('scenarios') }},
        format(
            'in dwelling_constrained, all areas together have {:,} {} people by mid-{} than in the principal, because '
            || 'the plans cover too much of the nation for the rest of it to make up the difference',
            round(abs(gain), -2)::bigint, if(gain < 0, 'fewer', 'more'), {{ project_to() }}
        ) as cause
    from (
        select {{ stable_sum("if(scenario = 'principal', -1, 1) * closing_population") }} as gain
        from {{ ref('int_projected_years') }}
        where scenario in ('principal', 'dwelling_constrained') and year = {{ project_to() }}
    ) as totals
    where exists (
            select 1 from {{ ref('int_scenario_years') }}
            inner join areas using (area_code)
            where households is not null and balancing_pool is null and areas.is_self_contained
        )
    union all by name
    select
        {{ warning('scenarios') }},
        format(
            'in housing_led, building above the past rate has room for {:,} more people by mid-{}, but the areas that '
            || 'build gain {:,}. People move only within their nation, so the other homes make households smaller or '
            || 'stand empty',
            round({{ stable_sum('room') }}, -2)::bigint, max(year),
            round(greatest({{ stable_sum('gain') }}, 0), -2)::bigint
        ) as cause
    from housing
    where room > 0
    having {{ stable_sum('gain') }} < 0.75 * {{ stable_sum('room') }}
    union all by name
    select
        {{ warning('scenarios', of='area_code') }},
        'housing_led leaves {{ places() }}' || case
            when room is null then ', with no plan,' else ', for all the extra building there,'
        end || format(' up to {:.1f}% below the principal by mid-{}', -100 * min(share), max(year))
        || ', because people move to areas that build faster' as cause
    from (select * replace (sign(room) as room) from housing) as losers
    where (room > 0 and gain < -1) or (room is null and share < -0.01)
    group by room
    union all by name
    select
        {{ warning('nothing to project') }},
        'project_to is set, but the folder has neither mid-year estimates nor a national projection workbook' as cause
    from span
    where areas = 0 and {{ project_to() }} is not null
    union all by name
    select
        {{ warning('scenarios') }},
        source_file || ' is not used, because the var project_to is not set' as cause
    from {{ ref('stg_projection_scenarios') }}
    where {{ project_to() }} is null
    group by source_file
    union all by name
    select
        {{ warning('scenarios') }},
        {{ at_source('changes') }} || 'it changes nothing, because it begins after project_to' as cause
    from {{ ref('stg_projection_scenarios') }} as changes
    where first_year > {{ project_to() }}
    union all by name
    select
        {{ remark('dwellings') }},
        source_file || ': its rows up to ' || span.base_year
        || ' add nobody to an authority, because its estimates hold those years' as cause
    from {{ ref('int_planned_dwellings') }}
    cross join span
    where year <= span.base_year
    group by source_file, span.base_year
    union all by name
    select
        {{ warning('dwellings', of='area_code') }},
        'the plan is measured against a past rate of building that is stale or thin for ' || {{ listed('evidence') }}
            as cause,
        'give completed_dwellings for most of the {{ years_back }} years to mid-' || (select base_year from span)
        || ', including the latest' as advice
    from past_rates
    union all by name
    select
        {{ warning('national workbook') }},
        source_file
        || ' does not steer the projection, because a newer workbook does or no area has its country''s codes'
            as cause
    from workbooks
    anti join areas on workbooks.area_code = areas.path_code and workbooks.base_year = areas.path_base_year
    where (select areas from span) > 0
    union all by name
    select
        {{ warning('national workbook', of='area_code') }},
        'the principal projection of {{ places() }} follows ' || path_file || ', which is ONS''s '
        || replace(path_variant, '_', ' ') || ' variant' as cause,
        'add the principal workbook to follow that' as advice
    from areas
    where path_variant <> 'principal'
    group by path_file, path_variant
    union all by name
    select
        {{ warning('national workbook', of='area_code') }},
        'the projection of {{ places() }} moves to the assumptions of ' || path_file || ', which are '
        || (base_year - path_base_year) || ' years older than the estimates' as cause,
        'use a newer workbook, or none' as advice
    from areas
    where base_year - path_base_year > 4
    group by path_file, base_year - path_base_year
    union all by name
    select
        {{ warning('horizon') }},
        'project_to is over 25 years past mid-' || base_year || ', which is far beyond any test of the method' as cause
    from span
    where {{ project_to() }} > base_year + 26
)

{{ all_notes(worded('notes')) }}
