{#- The steps from a raw count to an estimate, in order. -#}
{% macro migration_steps() %}
    {% do return([
        'raw', 'early_leavers', 'returners', 'indefinite_leave', 'undetermined', 'late_registration', 'naturalisation',
        'students', 'under_16', 'disaggregation'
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
    Monthly rows by direction and nationality, added up into whole periods, then into totals and net. `sums` are added,
    `labels` maps other columns to their aggregate, and `by` names further keys such as the draw. A total needs all of
    its `groups`, so one that lacks a nationality or a month is absent and never short.
-#}
{% macro migration_periods(months, sums, by=[], labels={}, period_types=['month', 'quarter', 'year'], groups=3) -%}
    {%- set keys = (['period_type', 'period_end'] + by) | join(', ') -%}
    select
        {{ keys }},
        flows.reported_direction as direction,
        case when totals.is_total then 'total' else nationality end as nationality
        {% for name in sums %}, {{ popwarehouse.complete_sum('flows.sign * ' ~ name) }} as {{ name }} {% endfor %}
        {% for name, aggregate in labels.items() %}, {{ aggregate }} as {{ name }} {% endfor %}
    from (
        select
            {{ keys }}, direction, nationality
            {% for name in sums %}, {{ popwarehouse.complete_sum(name) }} as {{ name }} {% endfor %}
            {% for name, aggregate in labels.items() %}, {{ aggregate }} as {{ name }} {% endfor %}
        from {{ months }}
        inner join (
            select month, period_type, length, last_day(month + to_months(ahead)) as period_end
            from (select distinct month from {{ months }})
            cross join (values ('month', 1), ('quarter', 3), ('year', 12)) as types (period_type, length)
            cross join (select cast(range as integer) as ahead from range(12))
            where period_type in {{ period_types }} and ahead < length and (length = 1 or (month(month) + ahead) % 3 = 0)
        ) using (month)
        group by {{ keys }}, direction, nationality
        having count(*) = max(length)
    )
    inner join (values ('in', 'in', 1), ('out', 'out', 1), ('in', 'net', 1), ('out', 'net', -1))
        as flows (direction, reported_direction, sign) using (direction)
    cross join (values (false), (true)) as totals (is_total)
    group by {{ keys }}, flows.reported_direction, totals.is_total, case when totals.is_total then 'total' else nationality end
    having count(*) = (1 + cast(flows.reported_direction = 'net' as integer)) * case when totals.is_total then {{ groups }} else 1 end
{%- endmacro %}
