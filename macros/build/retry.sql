{#- How each node stands. A run of just what the last one left undone, as `dbt retry` makes, carries that one on.
    `stale` lists what has changed under the nodes that it did not run again. -#}
{% macro build_progress(results) %}
    {% set statuses, tests, settings, notes_sql = {}, {}, {}, {} %}
    {% set reads_notes = popwarehouse.lineage(['source.popwarehouse.inputs.reader_notes'], 'down') %}
    {% for result in results if not result.node.is_ephemeral_model %}
        {% do statuses.update({result.node.unique_id: result.status | string}) %}
        {% if result.node.resource_type in ('test', 'unit_test') %}
            {% do tests.update({result.node.name: result.status | string}) %}
        {% elif result.node.unique_id in reads_notes and result.status == 'success'
            and result.node.config.materialized == 'table' and result.node.language == 'sql' %}
            {% do notes_sql.update({result.node.relation_name: result.node.compiled_code}) %}
        {% endif %}
    {% endfor %}
    {% for name in popwarehouse.setting_rules() %}
        {% do settings.update({name: var(name, none) | string}) %}
    {% endfor %}
    {% set progress = {
        'command': flags.WHICH, 'statuses': statuses, 'tests': tests, 'settings': settings, 'notes_sql': notes_sql,
        'stale': [], 'is_sampled': invocation_args_dict.get('empty', false) or invocation_args_dict.get('sample') is mapping
    } %}
    {% set earlier = fromjson(popwarehouse.build_record().earlier or 'null') %}
    {% if not earlier or not popwarehouse.carries_on(earlier, statuses) %}
        {% do return(progress) %}
    {% endif %}

    {% set stale = earlier.stale + popwarehouse.ask_plugin('changed_sources', [earlier.sources]) %}
    {% for name, value in settings.items() if earlier.settings.get(name) != value %}
        {% do stale.append('the var ' ~ name) %}
    {% endfor %}
    {# The notes cover every file, so mending one changes them, and dbt does not retry models that passed. #}
    {% if 'reader_notes' in stale and not stale | reject('eq', 'reader_notes') | list %}
        {% do source('inputs', 'reader_notes') %}
        {% for relation, sql in earlier.notes_sql.items() %}
            {% do run_query('delete from ' ~ relation ~ '; insert into ' ~ relation ~ ' by name (' ~ sql ~ '\n)') %}
        {% endfor %}
    {% endif %}
    {% set stale = stale | reject('eq', 'reader_notes') | unique | sort %}
    {% if stale %}
        {% do log('Warning: models that had already passed do not reflect the change to ' ~ stale | join(', ')
            ~ '; run dbt build', info=true) %}
    {% endif %}
    {% do return(dict(
        progress, stale=stale, is_sampled=earlier.is_sampled or progress.is_sampled,
        statuses=dict(earlier.statuses, **statuses), tests=dict(earlier.tests, **tests),
        notes_sql=dict(earlier.notes_sql, **notes_sql)
    )) %}
{% endmacro %}


{#- Every undone model ran, so none rests on an old parent, and no other did, so none has an old child. -#}
{% macro carries_on(earlier, statuses) %}
    {% set undone = earlier.statuses.items() | selectattr(1, 'in', ('error', 'fail', 'skipped')) | map('first') | list %}
    {% set tables = graph.nodes.values() | selectattr('resource_type', 'in', ('model', 'seed', 'snapshot'))
        | rejectattr('config.materialized', 'eq', 'ephemeral') | map(attribute='unique_id') | list %}
    {% do return(earlier.command == flags.WHICH
        and tables | select('in', undone) | list == tables | select('in', statuses) | list) %}
{% endmacro %}


{#- What a retry will need, or none if nothing is left to do. -#}
{% macro unfinished_build(progress) %}
    {% if not progress.statuses.values() | select('in', ('error', 'fail', 'skipped')) | list %}
        {% do return(none) %}
    {% endif %}
    {% set passed = progress.statuses.items() | selectattr(1, 'eq', 'success') | map('first') %}
    {% do return(dict(progress, sources=popwarehouse.ask_plugin('digests', [popwarehouse.sources_read(passed)]))) %}
{% endmacro %}
