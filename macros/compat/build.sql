{#- Macros of version 0.2.0 that nothing here calls. Every table is now built afresh, so those that kept one do nothing. -#}

{% macro project_nodes(resource_type) %}
    {% do return(graph.nodes.values() | selectattr('resource_type', 'eq', resource_type)
        | selectattr('package_name', 'eq', 'popwarehouse') | list) %}
{% endmacro %}


{% macro is_method_model(node) %}
    {% do return(node.package_name == 'popwarehouse' and 'method' in node.config.meta) %}
{% endmacro %}


{% macro left_out() %}
    {% set nodes = popwarehouse.absent_nodes(popwarehouse.selection()) if execute and target.type == 'duckdb' else [] %}
    {% set running = popwarehouse.method_nodes() | rejectattr('unique_id', 'in', nodes)
        | rejectattr('config.meta.method', 'eq', 'published_tables') | sum(attribute='fqn', start=[]) if nodes %}
    {% do return({
        'subjects': ['census', 'labour', 'migration', 'population'] | reject('in', running) | list if nodes else [], 'nodes': nodes
    }) %}
{% endmacro %}


{% macro create_empty_models() %}
    {{ popwarehouse.empty_absent_methods() }}
{% endmacro %}


{% macro create_in_area_batches(batches) %}
    {% call statement('main') %}{{ popwarehouse.area_batch_statements(batches) }}{% endcall %}
    {% do adapter.commit() %}
{% endmacro %}


{% macro recipe(id, code) %}
    {% set node = graph.nodes[id] %}
    {% set columns = node.columns.values() | map('dictsort') | list if node.config.contract.enforced %}
    {% do return(local_md5([code | trim, node.description, columns or none, node.config.persist_docs] | string)) %}
{% endmacro %}


{% macro short_cut(kind) %}
    {% do return(none) %}
{% endmacro %}


{% macro share_graph() %}{% endmacro %}


{% macro remember_tables(results) %}{% endmacro %}
