{#-
    For each year and area with a plan, the homes `built` since the base and the `households` that would fill them. A year
    with no row keeps the past rate, so an area with no past rate has no such figures.
-#}
{% macro planned_households() -%}
    select
        year, area_code, built, base.households + built * (1 - base.vacancy_rate) as households
    from (
        select
            year, area_code,
            {{ popwarehouse.stable_sum('plans.past + coalesce(extra.extra_dwellings, 0)', 'partition by area_code order by year') }} as built
        from (select area_code, max(past_dwellings) as past from {{ ref('int_extra_dwellings') }} group by all) as plans
        semi join {{ ref('int_completed_dwellings') }} using (area_code)
        cross join (
            select unnest(range(max(year) + 1, {{ popwarehouse.project_to() }} + 1))::integer as year from {{ ref('int_mid_year_totals') }}
        ) as years
        left join {{ ref('int_extra_dwellings') }} as extra using (year, area_code)
    )
    inner join (select * exclude (year) from {{ ref('int_households') }}) as base using (area_code)
{%- endmacro %}


{#-
    A year of the roll, after which people move in or out until an area has the `households` that `wanted` gives it. They
    have the ages of its own arrivals or leavers, and the other areas of its pool make up the difference.
-#}
{% macro homes_filled(stepped, kept, wanted) -%}
    {%- set run = 'scenario, year, area_code' -%}
    -- A hundredth of its people can move even where an area has no flows.
    with unhoused as materialized (
        select
            {{ kept }}, balancing_pool, balancing_weight, communal_end, known_internal_in, usual_net,
            households.rates[age + 1] as rate,
            greatest(population - communal_end, 0) as at_home,
            greatest(internal_in, 0) + at_home / 100 as arriving,
            at_home * (greatest(internal_out_rate, 0) + 0.01) as leaving
        from ({{ stepped }})
        left join (select area_code, rates from {{ ref('int_households') }}) as households using (area_code)
    ),

    gaps as (
        select
            {{ run }},
            max(wanted.households) - {{ popwarehouse.stable_sum('rate * at_home') }} as gap,
            greatest(gap, 0) / nullif({{ popwarehouse.stable_sum('rate * arriving') }}, 0) as coming,
            greatest(-gap, 0) / nullif({{ popwarehouse.stable_sum('rate * leaving') }}, 0) as going
        from unhoused
        inner join {{ wanted }} as wanted using ({{ run }})
        where wanted.households is not null
        group by all
    ),

    moved as (
        select
            unhoused.*,
            coalesce(coming * arriving, 0) as more_in,
            least(coalesce(going * leaving, 0), at_home) as more_out
        from unhoused
        left join gaps using ({{ run }})
    ),

    housed as (
        select * replace (
            internal_in + more_in as internal_in,
            internal_out + more_out as internal_out,
            population + more_in - more_out as population
        )
        from moved
    )

    select * from ({{ popwarehouse.moves_balanced('housed') }})
{%- endmacro %}
