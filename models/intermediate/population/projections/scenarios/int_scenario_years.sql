{% set in_nation = 'partition by scenario, year, nation' %}

with housing as (
    select * from {{ ref('int_extra_dwellings') }}
),

plans as (
    select
        area_code,
        {{ stable_sum('abs(extra_dwellings)') }} as size
    from housing
    group by area_code
),

homes as (
    select * from ({{ planned_households() }})
    where households is not null
),

changes as (
    select * from {{ ref('int_own_changes') }}
    union all by name
    select * from {{ ref('int_variant_changes') }}
),

scenarios as (
    select distinct scenario from {{ ref('int_variant_changes') }}
    union
    select
        case
            when list_contains(cast({{ setting('projection_variants') }} as varchar[]), scenario)
                then error(
                        {{ at_source('own') }} || scenario || ' is also in the var projection_variants; rename it, '
                        || 'or take it out of the var'
                    )
            else scenario
        end as scenario
    from {{ ref('stg_projection_scenarios') }} as own
    union
    select 'housing_led' as scenario from housing
    union
    select 'dwelling_constrained' as scenario from homes
),

pivoted as (
    select
        scenario,
        year,
        area_code,
        {% for flow in cohort_flows() %}
            {% for name in ['factor', 'count', 'adjustment'] %}
                max({{ name }}) filter (where flow = '{{ flow }}') as {{ flow }}_{{ name }},
            {% endfor %}
        {% endfor %}
        bool_or(flow like 'internal%') as sets_internal,
        bool_or(flow like 'internal%' and (count is not null or factor = 0)) as fixes_internal,
        first(source order by flow like '%out' desc, flow asc) as source
    from changes
    group by scenario, year, area_code
),

years as (
    select
        scenarios.scenario,
        principal.*,
        pivoted.* exclude (scenario, year, area_code, source),
        areas.nation,
        areas.is_self_contained,
        scenarios.scenario = 'housing_led' as is_housing,
        plans.size as plan_size,
        housing.extra_people,
        scenarios.scenario = 'dwelling_constrained' as is_constrained,
        case when is_constrained then homes.households end as households,
        areas.population as base_population,
        case when is_housing or is_constrained then housing.source else pivoted.source end as source,
        -- An area's own pattern of ages is made by its moves, so it dies away as they do.
        least(greatest(
            {% for flow in ['internal_in', 'internal_out'] %}
                coalesce(
                    pivoted.{{ flow }}_count / nullif(principal.{{ flow }}, 0),
                    sign(pivoted.{{ flow }}_count), pivoted.{{ flow }}_factor, 1
                ){{ ',' if not loop.last }}
            {% endfor %}
        ), 1) as pattern_kept
    from scenarios
    cross join {{ ref('int_principal_years') }} as principal
    inner join {{ ref('int_projection_areas') }} as areas on principal.area_code = areas.area_code
    left join pivoted
        on scenarios.scenario = pivoted.scenario and principal.year = pivoted.year
        and principal.area_code = pivoted.area_code
    left join plans on principal.area_code = plans.area_code
    left join housing on principal.year = housing.year and principal.area_code = housing.area_code
    left join homes on principal.year = homes.year and principal.area_code = homes.area_code
)

select
    scenario,
    year,
    area_code,
    {% for flow in cohort_flows() %}
        coalesce({{ flow }}_factor, 1) as {{ flow }}_factor,
        coalesce({{ flow }}_adjustment, 0) as {{ flow }}_adjustment,
    {% endfor %}
    internal_in_count,
    internal_out_count,
    international_in_count,
    -- Building moves people within the country, and sends nobody abroad.
    case when is_housing or is_constrained then coalesce(international_out, 0) else international_out_count end
        as international_out_count,
    -- New dwellings stay lived in, so an area with a plan keeps its net flow however many of its new people move on.
    case
        when is_housing and plan_size is not null
            then arrivals - leavers + coalesce(extra_people, 0)
    end as held_net,
    households,
    -- Homes are filled from their own nation, and each area gives its part of the people for every plan but its own.
    case
        when not is_self_contained then null
        when is_housing then nation
        when not is_constrained then 'all'
        -- Where plans cover most of a nation, the rest could not fill them, so people come from outside.
        when {{ stable_sum('if(households is null, 1, -1) * base_population', in_nation) }} >= 0 then nation
    end as balancing_pool,
    cast(case
        when is_constrained then (households is null)::integer
        when is_housing
            then 1 - coalesce(plan_size / nullif({{ stable_sum('plan_size', in_nation) }}, 0), 0)
        -- An area whose moves the scenario sets takes no part, unless it scales them all.
        when sets_internal
            then (bool_and(sets_internal is true) over (partition by scenario, year) and not fixes_internal)::integer
        else 1
    end as double) as balancing_weight,
    -- The part of the arrivals and leavers that is the area's own pattern, and not the flow as it is reported.
    pattern_kept * (arrivals - coalesce(internal_in, 0)) as own_internal_in,
    pattern_kept * (leavers - coalesce(internal_out, 0)) as own_internal_out,
    source
from years
