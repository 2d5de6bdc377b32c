with housing as (
    select * from {{ ref('int_extra_dwellings') }}
),

planning as (
    select distinct area_code from housing
),

changes as (
    select * from {{ ref('int_own_changes') }}
    union all by name
    select * from {{ ref('int_variant_changes') }}
),

scenarios as (
    select distinct scenario from changes
    union
    select scenario from {{ ref('stg_projection_scenarios') }}
    union
    select 'housing_led' as scenario from housing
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
        first(source order by flow like '%out' desc, flow asc) as source
    from changes
    group by scenario, year, area_code
)

select
    scenarios.scenario,
    principal.year,
    principal.area_code,
    {% for flow in cohort_flows() %}
        coalesce(pivoted.{{ flow }}_factor, 1) as {{ flow }}_factor,
        coalesce(pivoted.{{ flow }}_adjustment, 0) as {{ flow }}_adjustment,
    {% endfor %}
    pivoted.internal_in_count,
    pivoted.internal_out_count,
    pivoted.international_in_count,
    -- Building moves people within the country, and sends nobody abroad.
    case
        when scenarios.scenario = 'housing_led' then coalesce(principal.international_out, 0)
        else pivoted.international_out_count
    end as international_out_count,
    -- New dwellings stay lived in, so an area with a plan keeps its net flow however many of its new people move on.
    case
        when scenarios.scenario = 'housing_led' and planning.area_code is not null
            then principal.arrivals - principal.leavers
                + {{ setting('people_per_dwelling') }} * coalesce(housing.extra_dwellings, 0)
    end as held_net,
    {% set is_set = "(coalesce(pivoted.sets_internal, false) or held_net is not null)" %}
    areas.is_self_contained
    and (not {{ is_set }} or bool_and({{ is_set }}) over (partition by scenarios.scenario, principal.year)) as balances,
    -- The part of the arrivals and leavers that is the area's own pattern, and not the flow as it is reported.
    principal.arrivals - coalesce(principal.internal_in, 0) as own_internal_in,
    principal.leavers - coalesce(principal.internal_out, 0) as own_internal_out,
    case when scenarios.scenario = 'housing_led' then housing.source else pivoted.source end as source
from scenarios
cross join {{ ref('int_principal_years') }} as principal
inner join {{ ref('int_projection_areas') }} as areas on principal.area_code = areas.area_code
left join pivoted
    on scenarios.scenario = pivoted.scenario
    and principal.year = pivoted.year
    and principal.area_code = pivoted.area_code
left join planning on principal.area_code = planning.area_code
left join housing on principal.year = housing.year and principal.area_code = housing.area_code
