{#- The presence rule's rows for int_border_events, int_border_evidence and int_border_cases to count. -#}
{% macro presence_events() -%}
    {%- set columns = "person_id, direction, event_date, 'raw' as step, 1 as sign, nationality, country, reason, sex, birth_year, area_code" -%}
    select {{ columns }} from {{ ref('int_border_migrants') }} where not is_provisional
    union all
    select {{ columns }} from {{ ref('int_presence_views') }} where years_before = 0 and is_counted
{%- endmacro %}


{#- `stay_years` is the class by which rates are standardised. Here it says how far gone someone seems, from 0 to 10. -#}
{% macro presence_outcomes() -%}
    {%- set days_here = popwarehouse.days_between('stay_start', 'as_at') -%}
    {%- set days_away = popwarehouse.days_between('left_on', 'as_at') -%}
    select
        case
            when direction = 'out' and not is_running then 'returners'
            when direction = 'out' and leave_ends = {{ popwarehouse.never() }} then 'indefinite_leave'
            else 'early_leavers'
        end as adjustment,
        person_id,
        direction,
        nationality,
        reason,
        as_at,
        years_before,
        case
            when direction = 'out' and not is_running
                then case when is_abroad then 0 when {{ days_away }} > 60 then 1 else 2 end
            when left_on is not null
                then 5 {% for days in [14, 28, 56, 112, 224] %} + cast({{ days_away }} >= {{ days }} as integer) {% endfor %}
            when direction = 'out' then 0
            when has_old_leave and {{ days_here }} < 60 then 4
            else 0 {% for days in [240, 120, 30] %} + cast({{ days_here }} < {{ days }} as integer) {% endfor %}
        end as stay_years,
        coalesce(migrated_on, event_date) as event_date,
        is_counted = (migrated_on is null) as is_event
    from {{ ref('int_presence_views') }}
    where is_counted or direction = 'out'
{%- endmacro %}


{% macro presence_cases() -%}
    select
        *,
        case
            when direction = 'in' and coalesce(left_on, as_at) >= qualifies_on and {{ popwarehouse.migration_definition().days is none }}
                then 'migrant'
            else 'open'
        end as rule,
        migrated_on is not null as is_migrant
    from {{ ref('int_presence_views') }}
    where event_date is not null
{%- endmacro %}
