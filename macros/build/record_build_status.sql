{#- A subject is built once all its marts are, and failed as soon as any of its nodes fails or is skipped. -#}
{% macro record_build_status(results, progress=none) %}
    {% if not execute or flags.WHICH not in ('build', 'run') or target.type != 'duckdb' %}
        {% do return('') %}
    {% endif %}
    {% set mart = graph.nodes['model.popwarehouse.build_status'] %}
    {% if not adapter.get_relation(mart.database, mart.schema, mart.alias) %}
        {% do return('') %}
    {% endif %}
    {% set progress = progress or popwarehouse.build_progress(results) %}
    {% set troubled = [] %}
    {% for result in results if result.status in ('error', 'fail', 'skipped') %}
        {# A test has no tags, so it takes those of its most particular model. #}
        {% set tested = graph.nodes.values() | selectattr('unique_id', 'in', result.node.depends_on_nodes) | list %}
        {% set widths = tested | map(attribute='tags') | map('length') | list %}
        {% if result.node.package_name == 'popwarehouse' and result.node.resource_type != 'exposure' %}
            {% do troubled.extend(result.node.tags or (tested[widths.index(widths | min)].tags
                if tested and result.node.resource_type != 'model' else [])) %}
        {% endif %}
    {% endfor %}
    {% set succeeded = progress.statuses.items() | selectattr(1, 'eq', 'success') | map('first') | list %}
    {% set unbuilt = popwarehouse.method_nodes() | selectattr('access', 'eq', 'public')
        | rejectattr('unique_id', 'in', succeeded + popwarehouse.absent_nodes(progress.statuses)) | sum(attribute='tags', start=[]) %}
    update {{ mart.relation_name }}
    set status = case
        when list_contains({{ troubled | unique | list }}::varchar[], subject) then 'failed'
        when {{ progress.stale != [] }} and has_lead_input then 'incomplete'
        when list_contains({{ unbuilt | unique | list }}::varchar[], subject) then status
        when has_lead_input then 'built'
        else 'skipped'
    end;
{% endmacro %}
