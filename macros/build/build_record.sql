{% macro project_nodes(resource_type) %}
    {% do return(graph.nodes.values() | selectattr('resource_type', 'eq', resource_type)
        | selectattr('package_name', 'eq', 'popwarehouse') | list) %}
{% endmacro %}


{#- Anything that changes the warehouse first withdraws its claim to be releasable, so a kill at any point is safe. -#}
{% macro open_build_record() %}
    {% if not execute or flags.WHICH not in ('build', 'run', 'seed', 'retry') or target.type != 'duckdb' %}
        {% do return('') %}
    {% endif %}
    {% set nodes = popwarehouse.project_nodes('model') + popwarehouse.project_nodes('seed') %}
    {% set is_whole = flags.WHICH == 'build' and not nodes | rejectattr('unique_id', 'in', selected_resources) | list %}
    create schema if not exists inputs;
    create or replace table inputs.build_record as
    select {{ 'describe_inputs()' if is_whole else 'null::varchar' }} as inputs, null::varchar as outcome;
{% endmacro %}


{#- What `popwarehouse publish` needs to know: how each node fared, and what each mart holds. -#}
{% macro close_build_record(results) %}
    {% if not execute or flags.WHICH != 'build' or target.type != 'duckdb' %}
        {% do return('') %}
    {% endif %}
    {% set statuses, tests, marts = {}, {}, {} %}
    {% for result in results %}
        {% do statuses.update({result.node.unique_id: result.status | string}) %}
        {% if result.node.resource_type in ('test', 'unit_test') %}
            {% do tests.update({result.node.name: result.status | string}) %}
        {% endif %}
    {% endfor %}
    {# A bad setting stops a run before it opens a record, and the last build's must then stand. #}
    {% if results | selectattr('node.resource_type', 'eq', 'operation') | rejectattr('status', 'eq', 'success') | list %}
        {% do return('') %}
    {% endif %}
    {% for node in popwarehouse.project_nodes('model') if node.config.contract.enforced %}
        {% do marts.update({node.name: {
            'schema': node.schema, 'subjects': node.tags, 'description': node.description, 'columns': []
        }}) %}
        {% for column in node.columns.values() %}
            {% do marts[node.name].columns.append([column.name, column.description, column.config.meta.unit]) %}
        {% endfor %}
    {% endfor %}
    {% for test in popwarehouse.project_nodes('test') if test.name[:-4] in marts and test.name.endswith('_key') %}
        {% do marts[test.name[:-4]].update({'key': test.test_metadata.kwargs.columns}) %}
    {% endfor %}
    {% set expected = popwarehouse.project_nodes('model') + popwarehouse.project_nodes('seed') + popwarehouse.project_nodes('test') %}
    {% set outcome = {
        'not_run': expected | rejectattr('unique_id', 'in', statuses) | map(attribute='name') | sort,
        'failed': statuses.items() | selectattr(1, 'in', ('error', 'fail')) | map('first') | sort,
        'skipped': statuses.items() | selectattr(1, 'eq', 'skipped') | map('first') | sort,
        'is_sampled': invocation_args_dict.get('empty', false) or invocation_args_dict.get('sample') is mapping,
        'tests': tests, 'marts': marts
    } %}
    update inputs.build_record set outcome = {{ popwarehouse.quoted(tojson(outcome)) }};
{% endmacro %}
