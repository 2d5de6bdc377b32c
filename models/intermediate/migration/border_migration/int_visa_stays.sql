{{ config(materialized=materialized_under('visa_periods')) }}

{% set definition = migration_definition() %}
{% set crossings = ref('int_period_crossings') %}
{% set by_person = 'over (partition by person_id order by stay_start)' %}

with stays as (
    select
        *,
        coalesce(opening_arrival, period_start) as stay_start,
        case when period_end <= extract_date then coalesce(closing_departure, period_end) else period_end end as ends_on
    from {{ ref('int_visa_periods') }}
    inner join {{ ref('int_period_edges') }} using (person_id, period_start)
    cross join (select extract_date from {{ ref('int_border_extract') }}) as border_extract
),

{% if definition.days %}
    qualifying as (
        {{ qualify_by_days_present('stays', crossings, definition) }}
    ),
{% else %}
    qualifying as (
        select
            *,
            {{ add_months('stay_start', definition.months) }} as qualifies_on
        from stays
    ),
{% endif %}

neighbours as (
    select
        *,
        ends_on >= qualifies_on as is_long_term,
        coalesce(stay_start <= lag(
            case when ends_on >= qualifies_on then {{ add_months('ends_on', definition.months) }} end
        ) {{ by_person }}, false) as follows_residence,
        lead(case when ends_on >= qualifies_on then stay_start end) {{ by_person }} as next_long_stay
    from qualifying
),

linked as (
    select
        *,
        case when next_long_stay <= {{ add_months('ends_on', definition.months) }} then next_long_stay end as resumed_on
    from neighbours
)

select
    person_id,
    stay_start,
    nullif(ends_on, {{ never() }}) as stay_end,
    is_long_term,
    is_long_term and not follows_residence as is_immigration,
    is_long_term and ends_on <= extract_date and resumed_on is null as is_emigration,
    period_start,
    period_end,
    qualifies_on,
    follows_residence,
    resumed_on,
    case when period_end > extract_date then closing_departure end as abroad_since,
    opening_arrival is null as starts_by_proxy,
    closing_departure is null and period_end <= extract_date as ends_by_proxy,
    {{ leave_traits() }}
from linked
