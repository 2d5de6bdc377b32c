{#- Empty before the first build. -#}
{% macro build_record() %}
    {% set schema = popwarehouse.input_schema() %}
    {% set exists = run_query("select 1 from duckdb_tables() where database_name = current_database()"
        ~ " and schema_name = '" ~ schema ~ "' and table_name = 'build_record'").rows %}
    {% set rows = run_query('select * from ' ~ schema ~ '.build_record').rows if exists else [] %}
    {% do return(rows[0].dict() if rows else {}) %}
{% endmacro %}


{#- Anything that changes the warehouse first withdraws its claim to be releasable, so a kill at any point is safe.
    Whatever can refuse the command comes before that, so that the last build then stands. -#}
{% macro open_build_record() %}
    {% if not execute or flags.WHICH not in ('build', 'run', 'seed') or target.type != 'duckdb' %}
        {% do return('') %}
    {% endif %}
    {% do popwarehouse.check_released_models() %}
    {% set facts = popwarehouse.ask_plugin('check', [popwarehouse.reads_inputs()]) %}
    {% set last = popwarehouse.build_record() %}
    {% set earlier = fromjson(last.outcome).get('unfinished') if last.outcome and not facts.origin_changed else none %}
    {% set may_be_whole = popwarehouse.covers_project(popwarehouse.selection()) or (earlier and last.inputs) %}
    {% set inputs = popwarehouse.ask_plugin('describe') if may_be_whole and flags.WHICH == 'build' else none %}
    {% if inputs and last.inputs and fromjson(inputs).versions != fromjson(last.inputs).versions %}
        {% set earlier = none %}
    {% endif %}
    {% do popwarehouse.ask_plugin('begin') %}
    create schema if not exists {{ popwarehouse.input_schema() }};
    create or replace table {{ popwarehouse.input_schema() }}.build_record as
    select
        {{ popwarehouse.quoted(inputs) if inputs else 'null' }}::varchar as inputs,
        null::varchar as outcome,
        {{ popwarehouse.quoted(tojson(earlier)) if earlier else 'null' }}::varchar as earlier,
        {{ popwarehouse.quoted(target.name) }} as target,
        {{ facts.is_production }} as is_production,
        {{ popwarehouse.quoted(target.schema) }} as marts_schema;
{% endmacro %}


{#- One hook, because working out a retry's progress reads the inputs again. -#}
{% macro finish_build(results) %}
    {% if not execute or flags.WHICH not in ('build', 'run') or target.type != 'duckdb' or not results %}
        {% do return('') %}
    {% endif %}
    {% set progress = popwarehouse.build_progress(results) %}
    {{ popwarehouse.record_build_status(results, progress) }}
    {{ popwarehouse.close_build_record(results, progress) }}
{% endmacro %}


{#- What `popwarehouse publish` needs to know: how each node fared, and what each mart holds. -#}
{% macro close_build_record(results, progress=none) %}
    {% if not execute or flags.WHICH not in ('build', 'run') or target.type != 'duckdb' or not results %}
        {% do return('') %}
    {% endif %}
    {% set progress = progress or popwarehouse.build_progress(results) %}
    {% set statuses, marts = progress.statuses, popwarehouse.released_models() %}
    {% set needed = popwarehouse.method_nodes() | map(attribute='unique_id') | list
        + popwarehouse.lineage(marts.values() | selectattr('is_users_own') | map(attribute='id'), 'up') %}
    {% set not_run = [] %}
    {% for node in graph.nodes.values() | rejectattr('unique_id', 'in', statuses)
        | rejectattr('unique_id', 'in', popwarehouse.absent_nodes(statuses)) if node.config.materialized != 'ephemeral' %}
        {% if node.unique_id in needed or node.attached_node in needed
            or (node.package_name == 'popwarehouse' and node.resource_type == 'test') %}
            {% do not_run.append(node.name) %}
        {% endif %}
    {% endfor %}
    {% set outcome = {
        'not_run': not_run | sort,
        'failed': statuses.items() | selectattr(1, 'in', ('error', 'fail')) | map('first') | sort,
        'skipped': statuses.items() | selectattr(1, 'eq', 'skipped') | map('first') | sort,
        'stale': progress.stale, 'is_sampled': progress.is_sampled, 'tests': progress.tests,
        'database': target.database, 'marts': marts, 'unfinished': popwarehouse.unfinished_build(progress)
    } %}
    update {{ popwarehouse.input_schema() }}.build_record
    set
        inputs = {{ 'inputs' if popwarehouse.covers_project(statuses) else 'null' }},
        outcome = {{ popwarehouse.quoted(tojson(outcome)) }},
        earlier = null;
{% endmacro %}
