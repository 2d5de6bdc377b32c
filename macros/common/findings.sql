{#-
    The measures that break their limits. `measures` has check_name, period_end and value, and may have area_code,
    breakdown, size, and lowest_seen and highest_seen, to which the limits are added. Nobody can mend a figure that is
    `as_published`, so one that is only unusual is no warning.
-#}
{% macro findings(measures, as_published='false') -%}
    select
        subject,
        check_name,
        case when value < error_below or value > error_above then 'error' when {{ as_published }} then 'info' else 'warning' end as severity,
        area_code,
        period_end,
        breakdown,
        value,
        coalesce(warning_below, error_below) as expected_low,
        coalesce(warning_above, error_above) as expected_high,
        if(value < expected_low, cause_if_low, cause_if_high) as advice,
        measure || if(value < expected_low, ' is too low: ', ' is too high: ') || advice as message
    from (
        select
            *,
            allowance / pow(greatest(size, 1), power) as slack,
            coalesce(lowest_seen, 0) + warning_low - slack as warning_below,
            coalesce(highest_seen, 0) + warning_high + slack as warning_above,
            coalesce(lowest_seen, 0) + error_low - 2 * slack as error_below,
            coalesce(highest_seen, 0) + error_high + 2 * slack as error_above
        from (
            select * from {{ measures }}
            union all by name
            select
                null::varchar as area_code, null::varchar as breakdown, null::double as size,
                null::double as lowest_seen, null::double as highest_seen
            where false
        )
        left join {{ ref('plausibility_limits') }} using (check_name)
    )
    where isfinite(value) and case
        when subject is null then error('plausibility_limits has no row for ' || check_name)
        else value < expected_low or value > expected_high
    end
{%- endmacro %}


{#- A ratio in which to look for a slip of units. A zero is no such slip, and small counts differ by chance. -#}
{% macro units_ratio(figure, like_it) -%}
    case when least({{ figure }}, {{ like_it }}) > 0 and greatest({{ figure }}, {{ like_it }}) >= 500 then {{ figure }} / {{ like_it }} end
{%- endmacro %}


{#- A blank area or period accepts them all. -#}
{% macro accepts(accepted, found) -%}
    {{ accepted }}.check_name = {{ found }}.check_name
    and ({{ accepted }}.area_code is null or {{ accepted }}.area_code = {{ found }}.area_code)
    and ({{ accepted }}.period_end is null or {{ accepted }}.period_end = {{ found }}.period_end)
{%- endmacro %}


{% macro unaccepted_errors(subject) -%}
    select * from {{ ref('quality_findings') }}
    where subject = '{{ subject }}' and severity = 'error' and accepted_because is null
{%- endmacro %}


{#- The log's last words before dbt's own summary: one line for each check that found something, errors first. -#}
{% macro log_findings(results) %}
    {% set built = results | selectattr('node.name', 'eq', 'quality_findings') | selectattr('status', 'eq', 'success') | list %}
    {% if not execute or not built %}
        {% do return('') %}
    {% endif %}
    {% set query %}
        select
            severity = 'error' and accepted_because is null as stops,
            case when accepted_because is null then upper(severity[1]) || severity[2:] else 'Accepted' end
            || ' [' || check_name || ']: '
            || first(message || ' ' || advice order by period_end desc, area_code, breakdown)
            || case when count(*) > 1 then format(' (and {:,} more)', count(*) - 1) else '' end
        from {{ built[0].node.relation_name }}
        where severity <> 'info'
        group by severity, accepted_because is null, check_name, advice
        order by stops desc, check_name like '%units' desc, 2
    {% endset %}
    {% set rows = run_query(query).rows %}
    {% if rows %}
        {% do log('Doubtful figures, listed in quality_findings:', info=true) %}
    {% endif %}
    {% for row in rows %}
        {% do log('  ' ~ row[1], info=true) %}
    {% endfor %}
    {% if rows and rows[0][0] %}
        {% do log('An error stops the build. Mend the input, or give the check and a reason in accepted_findings.csv.', info=true) %}
    {% endif %}
{% endmacro %}
