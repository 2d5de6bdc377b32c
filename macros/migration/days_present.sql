{#- The stays, with the day on which each has had enough days in the country. Never, if that falls past the window. -#}
{% macro qualify_by_days_present(stays, crossings, definition) -%}
    {%- set in_order = 'partition by person_id, period_start order by crossing_date' -%}
    with days as (
        select person_id, period_start, crossing_date, bool_and(is_arrival) as is_arrival
        from {{ crossings }}
        group by person_id, period_start, crossing_date
        having bool_and(is_arrival) = bool_or(is_arrival)
    ),

    absences as (
        select
            *,
            case when not is_arrival and lead(is_arrival) over ({{ in_order }})
                then {{ popwarehouse.days_between('crossing_date', 'lead(crossing_date) over (' ~ in_order ~ ')') }}
                else 0
            end as days_abroad
        from days
    ),

    trips as (
        select *, sum(days_abroad) over ({{ in_order }}) - days_abroad as days_abroad_before from absences
    ),

    delays as (
        select person_id, period_start, sum(days_abroad) as delay
        from trips
        inner join {{ stays }} using (person_id, period_start)
        where {{ popwarehouse.days_between('stay_start', 'crossing_date') }} - days_abroad_before < {{ definition.days }}
        group by person_id, period_start
    )

    {% set reached = popwarehouse.add_days('stay_start', definition.days ~ ' + coalesce(delay, 0)') %}
    select
        *,
        case
            when {{ reached }} <= {{ popwarehouse.add_months('stay_start', definition.window) }} then {{ reached }}
            else {{ popwarehouse.add_days(popwarehouse.never(), 1) }}
        end as qualifies_on
    from {{ stays }}
    left join delays using (person_id, period_start)
{%- endmacro %}
