{{ config(materialized='area_batches') }}

{% set mothers = "case when sex = 'female' and age between 15 and 44 then {} end" %}

with official as (
    select
        *,
        {{ aged_one_year('population', 'year, area_code') }} as aged
    from {{ area_batch(ref('int_mid_year_population')) }}
),

cells as (
    select
        year,
        area_code,
        totals.components,
        changes.sex,
        changes.age,
        changes.quarter_number,
        changes.natural_change,
        greatest(totals.estimated_population, 0) as total,
        year - 1 as base_year
    from {{ ref('int_backtest_totals') }} as totals
    inner join {{ area_batch(ref('int_natural_change_by_age')) }} as changes using (year, area_code, data_to)
    where changes.quarter_number = 4
),

corrections as (
    select * from {{ area_batch(ref('int_age_corrections')) }}
    where age_method <> 'cohort'
    union all by name
    select
        'uncorrected' as age_method,
        year,
        area_code,
        sex,
        age,
        1 as correction,
        'none' as correction_source,
        1 as mobility
    from official
),

bases as (
    select
        corrections.* rename (year as base_year),
        official.population as base
    from corrections
    inner join official using (year, area_code, sex, age)
),

rolled as (
    {{ roll_ages(
        '(select * from cells inner join bases using (base_year, area_code, sex, age))',
        'year, area_code, components, age_method',
        'mobility'
    ) }}
),

tested_years as (
    select
        years.*,
        totals.components
    from {{ area_batch(ref('int_cohort_totals')) }} as years
    inner join {{ ref('int_backtest_totals') }} as totals using (data_to, year, area_code)
    where totals.has_ages and not years.is_repeat
),

stepped as (
    {{ cohorts_from_base('tested_years', ref('int_age_corrections')) }}
),

-- Hamilton-Perry: last year's cohort change ratios, and infants in step with women aged 15 to 44.
cohort_ratios as (
    select
        base.year as base_year,
        base.area_code,
        base.sex,
        base.age,
        base.population,
        base.aged * {{ bounded_ratio('base.population', 'earlier.aged') }} as projected
    from official as base
    inner join official as earlier
        on base.year = earlier.year + 1 and base.area_code = earlier.area_code
        and base.sex = earlier.sex and base.age = earlier.age
        and base.base_version = earlier.base_version
),

hamilton_perry as (
    select
        *,
        case
            when age > 0 then projected
            else population * coalesce(
                    {{ stable_sum(mothers.format('projected'), 'partition by base_year, area_code') }}
                    / nullif({{ stable_sum(mothers.format('population'), 'partition by base_year, area_code') }}, 0), 1
                )
        end as unscaled
    from cohort_ratios
)

select
    year,
    area_code,
    components,
    age_method,
    correction_source,
    sex,
    age,
    population
from rolled
union all
select
    year,
    area_code,
    components,
    'cohort' as age_method,
    correction_source,
    sex,
    age,
    population
from stepped
union all
select
    cells.year,
    area_code,
    cells.components,
    'hamilton_perry' as age_method,
    'previous_year' as correction_source,
    sex,
    age,
    cells.total * {{ share_of('hamilton_perry.unscaled', 'cells.year, area_code, cells.components') }} as population
from cells
inner join hamilton_perry using (base_year, area_code, sex, age)
