{{ config(enabled=target.type == 'spark', post_hook='{{ popwarehouse.write_aggregates() }}') }}

{% set parts = [
    ('events', ref('int_border_events')), ('events', ref('int_rapid_events')),
    ('evidence', ref('int_border_evidence')), ('evidence', ref('int_rapid_evidence')),
    ('evidence', ref('int_border_misses')),
    ('quality', ref('int_border_quality')), ('quality', ref('int_rapid_quality')),
    ('cases', ref('int_border_cases'))
] %}
{% set all_columns = aggregate_columns().values() | sum(start=[]) | unique | list %}

{% for kind, relation in parts %}
    select
        '{{ kind }}' as kind,
        source,
        {% for column in all_columns %}
            {{ column if column in aggregate_columns()[kind] else 'null as ' ~ column }},
        {% endfor %}
        {{ aggregates_made_with() }} as made_with
    from {{ relation }}
    {{ 'union all' if not loop.last }}
{% endfor %}
