{{ config(materialized='area_batches') }}

{#- Both are written out, so that the model's parents do not depend on a var. -#}
{% set by_cohort = cohort_quarters(
    'official', ref('int_population_totals'), area_batch(ref('int_cohort_history')), area_batch(ref('int_cohort_years'))
) %}
{% set by_correction = corrected_quarters(
    'official', area_batch(ref('int_age_roll_cells')), area_batch(ref('int_measured_age_corrections')),
    area_batch('(' ~ change_by_age() ~ ')'), area_batch(ref('int_age_corrections'))
) %}

with official as (
    select
        *,
        {{ mid_year('year') }} as quarter_end
    from {{ area_batch(ref('int_mid_year_population')) }}
),

all_quarters as (
    select
        quarter_end,
        area_code,
        sex,
        age,
        population,
        'not_needed' as correction_source
    from official
    union all
    select * from ({{ by_cohort if setting('age_method') == 'cohort' else by_correction }})
)

select * from all_quarters
where quarter_end <= (select estimate_to from {{ ref('int_population_horizon') }})
