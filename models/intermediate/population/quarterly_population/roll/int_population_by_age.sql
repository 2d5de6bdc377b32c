{{ config(materialized='area_batches') }}

with recursive official as (
    select
        *,
        {{ mid_year('year') }} as quarter_end
    from {{ area_batch(ref('int_mid_year_population')) }}
),

cells as (
    select * from {{ area_batch(ref('int_age_roll_cells')) }}
),

finalised_cells as (
    select
        cells.*,
        official.population as base,
        own_year.correction
    from cells
    inner join {{ area_batch(ref('int_measured_age_corrections')) }} as own_year using (year, area_code, sex, age)
    inner join official
        on cells.base_year = official.year and cells.area_code = official.area_code
        and cells.sex = official.sex and cells.age = official.age
    where cells.quarter_number < 4
),

finalised as (
    {{ roll_ages('finalised_cells', 'quarter_end, area_code') }}
),

forward_cells as (
    select
        cells.* replace (coalesce(cohorts.change, cells.natural_change) as natural_change),
        case when cohorts.change is null then corrections.correction else 1 end as correction,
        case when cohorts.change is null then corrections.correction_source else 'flows_by_age' end
            as correction_source,
        corrections.mobility,
        {{ mid_year('cells.year - 1') }} as rolled_from
    from cells
    left join {{ area_batch(ref('int_cohort_change')) }} as cohorts using (quarter_end, area_code, sex, age)
    inner join {{ area_batch(ref('int_age_corrections')) }} as corrections
        on cells.base_year = corrections.year and cells.area_code = corrections.area_code
        and cells.sex = corrections.sex and cells.age = corrections.age
    where not cells.is_finalised and corrections.age_method = '{{ setting("age_method") }}'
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
    select
        quarter_end,
        area_code,
        sex,
        age,
        population,
        'not_needed' as correction_source
    from official
    union all
    select
        quarter_end,
        area_code,
        sex,
        age,
        population,
        correction_source
    from ({{ roll_ages(next_year, 'quarter_end, area_code', 'mobility') }})
),

all_quarters as (
    select * from rolled
    union all
    select
        quarter_end,
        area_code,
        sex,
        age,
        population,
        'same_year' as correction_source
    from finalised
)

select * from all_quarters
where quarter_end <= (select estimate_to from {{ ref('int_population_horizon') }})
