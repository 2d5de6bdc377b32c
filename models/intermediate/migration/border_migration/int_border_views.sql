{{ config(materialized=materialized_under('visa_periods')) }}

with extracts as (
    {{ earlier_extracts(ref('int_border_span')) }}
),

stays as (
    select
        *,
        coalesce(abroad_since, stay_end, {{ never() }}) as gone_on
    from {{ ref('int_visa_stays') }}
),

-- Each stay as an extract would have shown it in an earlier year, knowing only the visas that had begun by then.
leave as (
    select
        stays.person_id,
        stays.stay_start,
        extracts.years_before,
        max(case when extracts.years_before = 0 then stays.period_end else visas.end_date end) as leave_ends
    from stays
    inner join {{ ref('int_long_visas') }} as visas
        on stays.person_id = visas.person_id and visas.start_date between stays.period_start and stays.period_end
    inner join extracts
        on stays.stay_start <= extracts.as_at and visas.start_date <= extracts.as_at
        and stays.gone_on > extracts.year_before
    group by stays.person_id, stays.stay_start, extracts.years_before
)

select
    person_id,
    stay_start,
    years_before,
    as_at,
    year_before,
    period_start,
    {{ leave_traits() }},
    qualifies_on,
    follows_residence,
    resumed_on,
    gone_on,
    leave_ends,
    leave_ends > as_at as is_running,
    gone_on < qualifies_on and not follows_residence as has_left_early
from leave
inner join stays using (person_id, stay_start)
inner join extracts using (years_before)
