{#- The methods for which the folder has no input. A selection may leave them out and still be a whole build. -#}
{% macro absent_methods() %}
    {# --favor-state would read their tables from another warehouse, however empty they are here. #}
    {% set is_known = popwarehouse.reads_inputs() and not invocation_args_dict.get('favor_state') %}
    {% do return(popwarehouse.ask_plugin('absent_methods') if is_known else []) %}
{% endmacro %}


{#- The ids of those methods' models and seeds that are not among these, and of the tests that read them. -#}
{% macro absent_nodes(ids) %}
    {% set tables = popwarehouse.method_nodes() | selectattr('config.meta.method', 'in', popwarehouse.absent_methods())
        | map(attribute='unique_id') | reject('in', ids) | list %}
    {% set tests = [] %}
    {% for test in graph.nodes.values() | selectattr('resource_type', 'eq', 'test') if tables %}
        {% do tests.append(test.unique_id) if test.depends_on.nodes | select('in', tables) | list %}
    {% endfor %}
    {% do return(tables + tests) %}
{% endmacro %}


{#-
    Runs before any model. An absent method that the selection leaves out has its marts and seams made empty, and its other
    tables dropped, so that nothing stays from an earlier folder. A partial selection empties only what it reads.
-#}
{% macro empty_absent_methods() %}
    {% if not execute or target.type != 'duckdb' or not popwarehouse.reads_inputs() %}
        {% do return('') %}
    {% endif %}
    {% set selected, absent = popwarehouse.selection(), popwarehouse.absent_methods() %}
    {% set is_whole = popwarehouse.covers_project(selected) %}
    {% set read = {} %}
    {% for id in selected if id in graph.nodes %}
        {% do read.update(dict.fromkeys(graph.nodes[id].depends_on.get('nodes', []))) %}
    {% endfor %}
    {% set statements, unbuilt, cleared = [], [], [] %}
    {% for node in popwarehouse.method_nodes() if node.unique_id not in selected and (is_whole or node.unique_id in read) %}
        {% set table = api.Relation.create(node.database, node.schema, node.alias, 'table') %}
        {% set existing, is_typed = load_cached_relation(table), popwarehouse.is_typed(node) %}
        {% set is_absent = node.config.meta.method in absent %}
        {% if existing and is_absent and (is_whole or is_typed) %}
            {% do statements.append('drop ' ~ existing.type ~ ' ' ~ existing ~ ';') %}
            {% do adapter.cache_dropped(existing) %}
        {% endif %}
        {% if is_typed and (is_absent or (not existing and node.config.meta.get('is_empty_until_built'))) %}
            {% do statements.append(popwarehouse.empty_table(node)) %}
            {% do adapter.cache_added(table) %}
        {% elif is_typed and not existing and not invocation_args_dict.get('defer') %}
            {% do unbuilt.append(node.config.meta.method) %}
        {% endif %}
        {% do cleared.append(node.unique_id) if is_whole %}
    {% endfor %}
    {% if unbuilt %}
        {% do exceptions.raise_compiler_error('This selection reads ' ~ unbuilt | unique | sort | join(', ')
            ~ ', which the folder has inputs for and this warehouse has not built. Run dbt build once, or select their models too.') %}
    {% endif %}
    {% do popwarehouse.ask_plugin('drop_sources', [popwarehouse.sources_read(cleared)]) %}
    {{ 'begin; ' ~ statements | join('\n') ~ ' commit;' if statements }}
{% endmacro %}


{#- True of marts, seams and fits. -#}
{% macro is_typed(node) %}
    {% do return(node.resource_type == 'model' and node.columns | length > 0
        and not node.columns.values() | rejectattr('data_type') | list) %}
{% endmacro %}


{% macro empty_table(node) %}
    {%- set columns = node.columns.values() | list -%}
    create schema if not exists "{{ node.schema }}";
    create or replace table {{ node.relation_name }} (
        {%- for column in columns %}"{{ column.name }}" {{ column.data_type }}{{ ', ' if not loop.last }}{% endfor -%}
    );
    {%- if node.config.persist_docs %}
        comment on table {{ node.relation_name }} is '{{ node.description | replace("'", "''") }}';
        {%- for column in columns %}
            comment on column {{ node.relation_name }}."{{ column.name }}" is '{{ column.description | replace("'", "''") }}';
        {%- endfor %}
    {%- endif %}
{% endmacro %}
