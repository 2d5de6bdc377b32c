{#- The visa_periods rule's rows for int_border_events, int_border_evidence and int_border_cases to count. -#}
{% macro visa_period_events() -%}
    with stays as (
        select
            *,
            coalesce(is_immigration and abroad_since < qualifies_on, false) as has_left_early
        from {{ ref('int_visa_stays') }}
        cross join (select year_before_extract from {{ ref('int_border_extract') }}) as border_extract
        where is_long_term
    ),

    kinds as (
        select * from (
            values ('in', 'raw', 1), ('out', 'raw', 1), ('in', 'early_leavers', -1), ('out', 'early_leavers', 1),
            ('out', 'indefinite_leave', 1)
        ) as kinds (direction, step, sign)
    )

    -- Leave that is still running hides a departure. Outside the final year, the length of the absence shows it.
    select
        *,
        case
            when step = 'raw' and direction = 'in' and is_immigration then stay_start
            when step = 'raw' and direction = 'out' and is_emigration then stay_end
            when step = 'raw' then null
            when direction = 'in' and has_left_early and stay_start <= year_before_extract then stay_start
            when direction = 'out' and not has_left_early and abroad_since <= year_before_extract
                and (step = 'indefinite_leave') = (stay_end is null) then abroad_since
        end as event_date
    from stays
    cross join kinds
{%- endmacro %}


{% macro visa_period_outcomes() -%}
    with exposed as (
        select * from {{ ref('int_border_views') }}
        where case when is_running then leave_ends else least(gone_on, leave_ends) end >= qualifies_on
    )

    select
        *,
        'early_leavers' as adjustment,
        'in' as direction,
        0 as stay_years,
        stay_start as event_date,
        has_left_early as is_event
    from exposed
    where stay_start > year_before and not follows_residence
    union all
    select
        *,
        'returners' as adjustment,
        'out' as direction,
        0 as stay_years,
        gone_on as event_date,
        resumed_on is not null as is_event
    from exposed
    where not is_running and (resumed_on is null or resumed_on > as_at)
    union all
    select
        *,
        case when leave_ends = {{ popwarehouse.never() }} then 'indefinite_leave' else 'early_leavers' end as adjustment,
        'out' as direction,
        floor({{ popwarehouse.days_between('stay_start', 'as_at') }} / 365.25) as stay_years,
        -- In the final year nobody knows who has left, or when.
        case when years_before > 0 and gone_on <= as_at and resumed_on is null then gone_on end as event_date,
        gone_on <= as_at and resumed_on is null as is_event
    from exposed
    where is_running and qualifies_on <= as_at and not has_left_early
{%- endmacro %}


{% macro visa_period_cases() -%}
    with extracts as (
        {{ popwarehouse.earlier_extracts(ref('int_border_span')) }}
    ),

    -- Only crossings up to an extract's own date may describe its cases.
    latest_crossings as (
        select
            crossings.person_id,
            crossings.period_start,
            extracts.years_before,
            max(case when crossings.is_arrival then crossings.crossing_date end) as arrived_on,
            max(case when not crossings.is_arrival then crossings.crossing_date end) as departed_on
        from {{ ref('int_period_crossings') }} as crossings
        inner join extracts on crossings.crossing_date > extracts.year_before and crossings.crossing_date <= extracts.as_at
        group by crossings.person_id, crossings.period_start, extracts.years_before
    ),

    states as (
        select
            *,
            case
                when not is_running then least(gone_on, leave_ends)
                when departed_on > coalesce(arrived_on, year_before) then departed_on
            end as left_on,
            coalesce(departed_on >= coalesce(arrived_on, year_before), false) as is_abroad
        from {{ ref('int_border_views') }}
        left join latest_crossings using (person_id, period_start, years_before)
    )

    select
        *,
        case when direction = 'in' then stay_start else left_on end as event_date,
        case
            when direction = 'out' and resumed_on <= as_at then 'not_migrant'
            when direction = 'out' then 'open'
            when coalesce(left_on, as_at) >= qualifies_on then 'migrant'
            when is_running then 'open'
            else 'not_migrant'
        end as rule,
        case when direction = 'in' then gone_on >= qualifies_on else gone_on <= as_at and resumed_on is null end
            as is_migrant,
        case
            when direction = 'out' then not is_running and not coalesce(resumed_on <= as_at, false)
            when is_running then leave_ends >= qualifies_on
            else left_on >= qualifies_on
        end as is_counted
    from states
    cross join (values ('in'), ('out')) as directions (direction)
    where case
            when direction = 'in'
                then stay_start > year_before
                    and not follows_residence
                    and coalesce(arrived_on, departed_on) is not null
            else left_on >= qualifies_on
        end
{%- endmacro %}
