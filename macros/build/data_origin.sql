{% macro data_origin() -%}
    (select max(data_origin) from {{ ref('stg_input_methods') }})
{%- endmacro %}


{#- A partial build would otherwise leave simulated tables beside real ones, or join the two. -#}
{% macro drop_models_of_other_origin() %}
    {% if not execute or flags.WHICH not in ('build', 'run') or target.type != 'duckdb' %}
        {% do return('') %}
    {% endif %}
    {% set models = popwarehouse.project_nodes('model') %}
    {% set reads_inputs = models | selectattr('unique_id', 'in', selected_resources) | selectattr('sources') | list %}
    {% if not reads_inputs %}
        {% do return('') %}
    {% endif %}
    {% set problem = run_query('select folder_problem()')[0][0] %}
    {% if problem %}
        {% do exceptions.raise_compiler_error(problem) %}
    {% endif %}
    {% set tables = run_query("select table_schema || '.' || table_name, table_type from information_schema.tables") %}
    {% set kinds = dict(tables.rows | map('list') | list) %}
    {% if 'inputs.last_origin' in kinds and run_query(
        'select 1 from inputs.last_origin where is_simulated <> inputs_are_simulated()'
    ).rows %}
        {% do log('The inputs changed between simulated and supplied, so every earlier table is dropped', info=true) %}
        {% for model in models if model.schema ~ '.' ~ model.alias in kinds %}
            {% set kind = 'view' if kinds[model.schema ~ '.' ~ model.alias] == 'VIEW' else 'table' %}
            {% do adapter.drop_relation(api.Relation.create(model.database, model.schema, model.alias, kind)) %}
        {% endfor %}
    {% endif %}
    create schema if not exists inputs;
    create or replace table inputs.last_origin as select inputs_are_simulated() as is_simulated;
{% endmacro %}
