{{ config(materialized='area_batches') }}

-- Each method is a column, so that they share the work of ageing the base.
{% set run = 'year, area_code, components' %}
{% set mothers = "case when sex = 'female' and age between 15 and 44 then {} end" %}

with official as (
    select
        *,
        {{ aged_one_year('population', 'year, area_code') }} as aged
    from {{ area_batch(ref('int_mid_year_population')) }}
),

{% for method in ['ons_2007', 'smoothed'] %}
    by_{{ method }} as (
        select * from {{ area_batch(ref('int_age_corrections')) }}
        where age_method = '{{ method }}'
    ),
{% endfor %}

a_year_before as (
    select * replace (year + 1 as year) from official
),

-- Hamilton-Perry repeats last year's cohort change ratios.
bases as (
    select
        year + 1 as year,
        area_code,
        sex,
        age,
        official.population as base,
        official.aged,
        paper.correction as paper_correction,
        smoothed.correction as smoothed_correction,
        smoothed.mobility,
        official.aged * {{ bounded_ratio('official.population', 'earlier.aged') }} + 0 * earlier.aged as by_ratio
    from official
    inner join by_ons_2007 as paper using (year, area_code, sex, age)
    inner join by_smoothed as smoothed using (year, area_code, sex, age)
    left join a_year_before as earlier using (year, area_code, sex, age, base_version)
),

cells as (
    select
        bases.*,
        totals.components,
        data_to,
        greatest(totals.estimated_population, 0) as total,
        bases.aged + changes.natural_change as unmoved,
        total - {{ stable_sum('bases.base + changes.natural_change', 'partition by ' ~ run) }} as net_migration,
        {{ share_of('aged', run) }} as even_share,
        {{ share_of('aged * mobility', run) }} as mobile_share,
        -- Its infants keep in step with women aged 15 to 44.
        coalesce(
            {{ stable_sum(mothers.format('by_ratio'), 'partition by ' ~ run) }}
            / nullif({{ stable_sum(mothers.format('base'), 'partition by ' ~ run) }}, 0), 1
        ) as change_in_mothers
    from {{ ref('int_backtest_totals') }} as totals
    inner join {{ area_batch(ref('int_natural_change_by_age')) }} as changes using (year, area_code, data_to)
    inner join bases using (year, area_code, sex, age)
    where changes.quarter_number = 4
),

scaled as (
    select
        {{ run }},
        data_to,
        sex,
        age,
        {% for method, people in {
            'uncorrected': 'greatest(unmoved + net_migration * even_share, 0)',
            'ons_2007': 'greatest(unmoved + net_migration * even_share, 0) * paper_correction',
            'smoothed': 'greatest(unmoved + net_migration * mobile_share, 0) * smoothed_correction'
        }.items() %}
            total * {{ share_of(people, run) }} as {{ method }},
        {% endfor %}
        total * {{ share_of('if(age = 0, base * change_in_mothers, by_ratio)', run) }} + 0 * by_ratio as hamilton_perry
    from cells
),

tested_years as (
    select years.*
    from {{ area_batch(ref('int_cohort_totals')) }} as years
    inner join {{ ref('int_backtest_totals') }} as totals using (data_to, year, area_code)
    where totals.has_ages and not years.is_repeat
)

select
    scaled.* exclude (data_to),
    stepped.population as cohort,
    stepped.correction_source as cohort_source,
    official.population as official_population
from scaled
inner join official using (year, area_code, sex, age)
left join ({{ cohorts_from_base('tested_years', ref('int_age_corrections')) }}) as stepped
    using (data_to, year, area_code, sex, age)
