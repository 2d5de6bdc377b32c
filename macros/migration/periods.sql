{#- The steps from a raw count to an estimate, in order. -#}
{% macro migration_steps() %}
    {% do return([
        'raw', 'early_leavers', 'extended_leave', 'returners', 'indefinite_leave', 'missed_crossings', 'model_error',
        'unrecorded', 'undetermined', 'idle', 'late_registration', 'naturalisation', 'students', 'under_16', 'disaggregation'
    ]) %}
{% endmacro %}


{#- RAPID's tax years stand for April to March. -#}
{% macro tax_year_of_month(month) -%}
    cast(year({{ month }}) + cast(month({{ month }}) > 3 as integer) as integer)
{%- endmacro %}


{% macro months_from(first_month, last_month) -%}
    cast(unnest(generate_series({{ first_month }}, {{ last_month }}, interval 1 month)) as date)
{%- endmacro %}


{#-
    Which monthly rows add up to each period, direction and nationality, with totals and net. A figure needs all of its
    months and all `groups` nationalities, so one that lacks a part is absent and never short. `by` names further keys.
-#}
{% macro period_members(months, groups, by=[]) -%}
    select
        {% for key in by %} {{ key }}, {% endfor %}
        types.period_type,
        last_day(parts.month + to_months(ahead)) as period_end,
        flows.direction,
        case when totals.is_total then 'total' else parts.nationality end as nationality,
        parts.month,
        parts.direction as part_direction,
        parts.nationality as part_nationality,
        flows.sign
    from {{ months }} as parts
    cross join (values ('month', 1), ('quarter', 3), ('year', 12)) as types (period_type, length)
    cross join (select cast(range as integer) as ahead from range(12))
    cross join (values (false), (true)) as totals (is_total)
    inner join (values ('in', 'in', 1), ('out', 'out', 1), ('in', 'net', 1), ('out', 'net', -1))
        as flows (part, direction, sign) on parts.direction = flows.part
    where ahead < types.length and (types.length = 1 or (month(parts.month) + ahead) % 3 = 0)
    qualify count(*) over (
        partition by {% for key in by %} {{ key }}, {% endfor %} types.period_type, period_end, flows.direction,
            case when not totals.is_total then parts.nationality end
    ) = types.length * (1 + cast(flows.direction = 'net' as integer))
    * case when totals.is_total then {{ groups }} else 1 end
{%- endmacro %}


{% macro joined_to_members(members, months) -%}
    {{ members }} as members
    inner join {{ months }} as months
        on members.month = months.month and members.part_direction = months.direction
        and members.part_nationality = months.nationality
{%- endmacro %}


{#- The period that a row of joined_to_members belongs to. -#}
{% macro members_period() -%}
    members.period_type, members.period_end, members.direction, members.nationality
{%- endmacro %}
