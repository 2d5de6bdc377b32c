{{ config(materialized=materialized_under('visa_periods')) }}

with visas as (
    select
        *,
        max(end_date) over (
            partition by person_id order by start_date rows between unbounded preceding and 1 preceding
        ) as earlier_end
    from {{ ref('int_long_visas') }}
),

-- A visa opens a period unless it starts by the day after the earlier ones end.
placed as (
    select
        *,
        max(case when earlier_end is null or start_date > {{ add_days('earlier_end', 1) }} then start_date end)
            over (partition by person_id order by start_date) as period_start
    from visas
)

select
    person_id,
    period_start,
    max(end_date) as period_end,
    min(case when start_date = period_start then reason end) as reason,
    min(case when start_date = period_start then nationality end) as nationality,
    min(case when start_date = period_start then country end) as country,
    min(case when start_date = period_start then area_code end) as area_code,
    min(sex) as sex,
    min(birth_year) as birth_year
from placed
group by person_id, period_start
