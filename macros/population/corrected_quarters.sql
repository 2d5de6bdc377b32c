{#- Each quarter's people by single age, as in the 2007 paper: the total is split by the aged base, times a correction. -#}
{% macro corrected_quarters(official, roll_cells, measured, flows_by_age, carried) -%}
    {%- set cell = 'quarter_end, area_code, sex, age, population' -%}
    with recursive finalised_cells as (
        select
            cells.*,
            official.population as base,
            own_year.correction
        from {{ roll_cells }} as cells
        inner join {{ measured }} as own_year using (year, area_code, sex, age)
        inner join {{ official }} as official
            on cells.base_year = official.year and cells.area_code = official.area_code
            and cells.sex = official.sex and cells.age = official.age
        where cells.quarter_number < 4
    ),

    forward_cells as (
        select
            cells.* replace (coalesce(cohorts.change, cells.natural_change) as natural_change),
            case when cohorts.change is null then corrections.correction else 1 end as correction,
            case when cohorts.change is null then corrections.correction_source else 'flows_by_age' end
                as correction_source,
            corrections.mobility,
            {{ popwarehouse.mid_year('cells.year - 1') }} as rolled_from
        from {{ roll_cells }} as cells
        left join {{ flows_by_age }} as cohorts using (quarter_end, area_code, sex, age)
        inner join {{ carried }} as corrections
            on cells.base_year = corrections.year and cells.area_code = corrections.area_code
            and cells.sex = corrections.sex and cells.age = corrections.age
        where not cells.is_finalised and corrections.age_method = '{{ popwarehouse.setting("age_method") }}'
    ),

    {% set next_year %}
        (
            select forward_cells.*, rolled.population as base
            from rolled
            inner join forward_cells
                on rolled.quarter_end = forward_cells.rolled_from and rolled.area_code = forward_cells.area_code
                and rolled.sex = forward_cells.sex and rolled.age = forward_cells.age
        )
    {% endset %}

    -- Each pass rolls four quarters on from the June before them.
    rolled as (
        select {{ cell }}, 'not_needed' as correction_source from {{ official }}
        union all
        select {{ cell }}, correction_source
        from ({{ popwarehouse.roll_ages(next_year, 'quarter_end, area_code', 'mobility') }})
    )

    select * from rolled
    where correction_source is distinct from 'not_needed'
    union all
    select {{ cell }}, 'same_year' as correction_source
    from ({{ popwarehouse.roll_ages('finalised_cells', 'quarter_end, area_code') }})
{%- endmacro %}


{#- Each quarter's change since June by sex and age, in a year whose components have them. -#}
{% macro change_by_age() -%}
    {% set flows = popwarehouse.cohort_flows() %}
    {% set since_june = 'partition by area_code, year order by quarter_end' %}

    with cells as (select * from {{ ref('int_cohort_events') }} where has_migration),

    shares as (
        select
            year,
            area_code,
            sex,
            age,
            {% for name in flows %}
                {{ popwarehouse.share_of(name, 'year, area_code') }} as {{ name }},
            {% endfor %}
            age = max(age) over () as is_open
        from cells
    ),

    so_far as (
        select
            quarter_end,
            area_code,
            year,
            {% for name in flows %}
                {{ popwarehouse.stable_sum(name, since_june) }} as {{ name }},
            {% endfor %}
            quarter_number
        from {{ ref('int_quarterly_change') }}
        semi join cells using (year, area_code)
        where data_to = {{ popwarehouse.all_data() }}
    ),

    changes as (
        select
            so_far.quarter_end,
            area_code,
            shares.sex,
            shares.age,
            shares.is_open,
            so_far.quarter_number / 4 as aged,
            so_far.births * shares.births as births,
            so_far.internal_in * shares.internal_in - so_far.internal_out * shares.internal_out
            + so_far.international_in * shares.international_in - so_far.international_out * shares.international_out
            - so_far.deaths * shares.deaths as change
        from so_far
        inner join shares using (year, area_code)
    )

    -- Flows are given by age at the year's end. Earlier in the year, some of those people are still a year younger.
    select
        quarter_end,
        area_code,
        sex,
        age,
        births + change * case when age = 0 or is_open then 1 else aged end + (1 - aged) * coalesce(
            lead(case when not is_open then change end) over (partition by quarter_end, area_code, sex order by age), 0
        ) as change
    from changes
{%- endmacro %}
