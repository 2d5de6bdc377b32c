{#- The project's own models and seeds. Each names its method, which a user's does not, wherever it lies. -#}
{% macro method_nodes() %}
    {% do return(graph.nodes.values() | selectattr('package_name', 'eq', 'popwarehouse')
        | selectattr('config.meta.method', 'defined') | list) %}
{% endmacro %}


{#- The ids of these nodes and of all that they read ('up'), or of all that read them ('down'). -#}
{% macro lineage(ids, direction) %}
    {% set edges = {} %}
    {% for node in graph.nodes.values() if node.resource_type in ('model', 'snapshot') %}
        {% for parent in node.depends_on.nodes %}
            {% set start, end = (node.unique_id, parent) if direction == 'up' else (parent, node.unique_id) %}
            {% do edges.setdefault(start, []).append(end) %}
        {% endfor %}
    {% endfor %}
    {# The loop also visits what it appends. #}
    {% set found = ids | list %}
    {% for id in found %}
        {% do found.extend(edges.pop(id, []) | reject('in', found) | list) %}
    {% endfor %}
    {% do return(found) %}
{% endmacro %}


{#- The names of the inputs that these nodes read directly. -#}
{% macro sources_read(ids) %}
    {% set names = [] %}
    {% for id in ids if id in graph.nodes %}
        {% for parent in graph.nodes[id].depends_on.get('nodes', []) if parent.startswith('source.popwarehouse.inputs.') %}
            {% do names.append(parent.split('.')[-1]) %}
        {% endfor %}
    {% endfor %}
    {% do return(names | unique | sort) %}
{% endmacro %}


{#- dbt retry does not tell hooks what it selected, so it is taken to select everything. -#}
{% macro selection() %}
    {% do return((selected_resources or graph.nodes) | list) %}
{% endmacro %}


{% macro reads_inputs() %}
    {% for id in popwarehouse.selection() if flags.WHICH in ('build', 'run') and id in graph.nodes %}
        {% do return(true) if popwarehouse.sources_read([id]) %}
    {% endfor %}
    {% do return(false) %}
{% endmacro %}


{#- Whether these nodes make a whole build: all of every method that has inputs. -#}
{% macro covers_project(ids) %}
    {% do return(flags.WHICH == 'build' and not popwarehouse.method_nodes() | rejectattr('unique_id', 'in', ids)
        | rejectattr('config.meta.method', 'in', popwarehouse.absent_methods()) | list) %}
{% endmacro %}
