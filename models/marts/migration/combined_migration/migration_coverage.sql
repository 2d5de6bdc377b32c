{% set fewest_people = 10 %}
{% set least_miss_rate = 0.05 %}

-- RAPID keeps the nationality at registration, so some of its EU emigrants had become British.
with naturalised as (
    select
        'out' as direction,
        {{ stable_sum('proportion') }} / count(*) as naturalised_share,
        coalesce(max(standard_error), 0) as naturalised_error
    from {{ ref('stg_migration_proportions') }}
    where adjustment = 'naturalisation' and nationality = 'eu'
),

strata as (
    select
        *,
        least(border_non_eu, rapid_non_eu) < {{ fewest_people }} as is_pooled,
        case when is_pooled then sum(rapid_non_eu) over years else rapid_non_eu end as seen,
        seen / nullif(case when is_pooled then sum(border_non_eu) over years else border_non_eu end, 0) as coverage,
        -- Each migrant is taken to be seen with one chance. Even where totals agree, some are missed and some extra.
        greatest(abs(1 - coverage), {{ least_miss_rate }}) as missed,
        missed / seen as coverage_variance,
        rapid_eu / coverage * (1 - coalesce(naturalised_share, 0)) as eu_estimate
    from {{ ref('int_coverage_strata') }}
    left join naturalised using (direction)
    window years as (partition by year, direction)
    qualify seen > 0 and coverage > 0
),

with_totals as (
    select
        year,
        direction,
        case when grouping(strata.sex) = 1 then 'total' else strata.sex end as sex,
        age_from,
        sum(border_non_eu) as border_non_eu,
        sum(rapid_non_eu) as rapid_non_eu,
        sum(rapid_eu) as rapid_eu,
        {{ stable_sum('eu_estimate') }} as eu_estimate,
        sqrt(
            {{ stable_sum('eu_estimate * (eu_estimate * coverage_variance + missed / strata.coverage)') }}
            + pow({{ stable_sum('eu_estimate * coalesce(naturalised_error, 0)') }}, 2)
        ) as eu_error,
        case when count(*) = 1 then max(strata.coverage) else sum(rapid_non_eu) / sum(border_non_eu) end as coverage,
        sqrt(case
            when count(*) = 1 then max(coverage_variance)
            else {{ stable_sum('missed * rapid_non_eu') }} / pow(sum(rapid_non_eu), 2)
        end) as log_error,
        count(*) = 1 and bool_and(is_pooled) as is_pooled
    from strata
    group by year, direction, rollup (strata.sex, age_from)
    having grouping(strata.sex) = grouping(age_from)
)

select
    year as tax_year_ending,
    direction,
    sex,
    age_from,
    cast(border_non_eu as double) as border_non_eu,
    cast(rapid_non_eu as double) as rapid_non_eu,
    coverage,
    coverage * exp(-1.96 * log_error) as coverage_lower_95,
    coverage * exp(1.96 * log_error) as coverage_upper_95,
    is_pooled,
    cast(rapid_eu as double) as rapid_eu,
    eu_estimate,
    greatest(eu_estimate - 1.96 * eu_error, 0) as lower_95,
    eu_estimate + 1.96 * eu_error as upper_95,
    {{ data_origin() }} as data_origin
from with_totals
