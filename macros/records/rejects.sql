{% macro rejected_rows(input, records, reason='reject_reason') -%}
    select '{{ input }}' as input, source_file, source_line, {{ reason }} as reason
    from {{ records }}
    where {{ reason }} is not null
{%- endmacro %}


{#- One row, with the number of rejects. It stops the build if any input has more of them than is allowed. -#}
{% macro rejects_within_limit(rejects, inputs) -%}
    {%- set limit = popwarehouse.setting('max_rejected_share') -%}
    select
        case when count(*) = 0 then (select count(*) from {{ rejects }}) else {{ popwarehouse.stop_with(
            "'Impossible records (all are in " ~ rejects.identifier ~ "; the var max_rejected_share allows "
            ~ limit ~ "):' || chr(10) || " ~ popwarehouse.joined_lines(
                "source_file || ', line ' || source_line || ': ' || reason || ' (' || rejected || ' of ' || records"
                ~ " || ' rows of ' || input || ' are impossible)'", 'position')
        ) }} end as rejected
    from (
        select *, row_number() over (order by source_file, source_line) as position
        from (select *, count(*) over (partition by input) as rejected from {{ rejects }}) as rejects
        inner join (
            {% for input, records in inputs.items() %}
            select '{{ input }}' as input, count(*) as records from {{ records }} {{ 'union all' if not loop.last }}
            {% endfor %}
        ) as sizes using (input)
        where rejected > {{ limit }} * records
    ) as too_many
    where position <= 25
{%- endmacro %}


{#- Rows of a quality table, from counts that one pass over a relation gives. -#}
{% macro quality_counts(relation, counts) -%}
    select measures.measure, cast(coalesce(case measures.measure
        {% for measure in counts %} when '{{ measure }}' then counted.{{ measure }} {% endfor %}
    end, 0) as bigint) as records
    from (
        select {% for measure, count in counts.items() %} {{ count }} as {{ measure }}{{ ',' if not loop.last }} {% endfor %}
        from {{ relation }}
    ) as counted
    cross join (values {% for measure in counts %} ('{{ measure }}'){{ ',' if not loop.last }} {% endfor %}) as measures (measure)
{%- endmacro %}


{#- The years of evidence before the latest one, and 0 for the latest itself. -#}
{% macro years_before(histories=1) -%}
    (values {% for years in range(histories * popwarehouse.setting('adjustment_history_years') + 1) %} ({{ years }}){{ ',' if not loop.last }} {% endfor %})
        as history (years_before)
{%- endmacro %}
