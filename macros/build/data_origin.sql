{% macro data_origin() -%}
    (select max(data_origin) from {{ ref('stg_input_methods') }})
{%- endmacro %}


{#- A partial build would otherwise leave simulated tables beside real ones, or join the two. -#}
{% macro drop_models_of_other_origin() %}
    {% if not execute or target.type != 'duckdb' or not popwarehouse.reads_inputs() %}
        {% do return('') %}
    {% endif %}
    {% set facts = popwarehouse.ask_plugin('check', [true]) %}
    {% if facts.origin_changed %}
        {% do log('The inputs changed between simulated and supplied, so every table made from them is dropped', info=true) %}
        {% set tables = run_query(
            "select table_catalog || '.' || table_schema || '.' || table_name, table_type from information_schema.tables"
        ) %}
        {% set kinds = dict(tables.rows | map('list') | list) %}
        {% set inputs = graph.sources.values() | selectattr('package_name', 'eq', 'popwarehouse') | map(attribute='unique_id') %}
        {% set made = popwarehouse.lineage(inputs, 'down') %}
        {% for model in graph.nodes.values() if model.resource_type == 'model' and model.unique_id in made %}
            {% set kind = kinds.get(model.database ~ '.' ~ model.schema ~ '.' ~ model.alias) %}
            {% if kind %}
                {% do adapter.drop_relation(
                    api.Relation.create(model.database, model.schema, model.alias, 'view' if kind == 'VIEW' else 'table')
                ) %}
            {% endif %}
        {% endfor %}
    {% elif facts.folder_changed and not popwarehouse.covers_project(popwarehouse.selection()) %}
        {% do log('Warning: the input folder has changed, and models outside this selection still hold figures from the last one', info=true) %}
    {% endif %}
    {% do popwarehouse.ask_plugin('adopt_folder') %}
{% endmacro %}
