{#-
    A table built some areas at a time, which bounds its memory. It suits a model that treats each area alone and reads
    its large parents through area_batch. Run in any other way, such a model sees every area at once.
-#}
{% materialization area_batches, adapter='duckdb' %}
    {% set table, existing = this.incorporate(type='table'), load_cached_relation(this) %}
    {% set batches = popwarehouse.count_area_batches() %}
    {% do get_assert_columns_equivalent(compiled_code) if config.get('contract').enforced %}
    {{ run_hooks(pre_hooks, inside_transaction=false) }}
    {{ run_hooks(pre_hooks, inside_transaction=true) }}
    {# In one transaction, so that a failure cannot leave some areas out. #}
    {% call statement('main') -%}
        {{ 'drop view ' ~ existing ~ ';' if existing and existing.is_view }}
        {{ popwarehouse.area_batch_statements(batches) }}
    {%- endcall %}
    {{ run_hooks(post_hooks, inside_transaction=true) }}
    {% do apply_grants(table, config.get('grants'), should_revoke=false) %}
    {% do persist_docs(table, model) %}
    {% do adapter.commit() %}
    {{ run_hooks(post_hooks, inside_transaction=false) }}
    {% do return({'relations': [table]}) %}
{% endmaterialization %}


{% macro area_batch(relation) -%}
    (
        select * from {{ relation }}
        where getvariable('area_batches') is null or hash(area_code) % getvariable('area_batches') = getvariable('area_batch')
    )
{%- endmacro %}


{% macro count_area_batches() %}
    {% if "getvariable('area_batch')" not in compiled_code %}
        {% do return(1) %}
    {% endif %}
    {% set node = graph.nodes['model.popwarehouse.int_mid_year_population'] %}
    {# A deferred build may have it in another schema only. #}
    {% set base = adapter.get_relation(node.database, node.schema, node.alias) %}
    {% set cells = run_query('select count(*) from ' ~ base)[0][0] | int if base else 0 %}
    {% do return(1 + cells // (env_var('POPWAREHOUSE_BATCH_CELLS', '1000000') | int)) %}
{% endmacro %}


{% macro area_batch_statements(batches) %}
    set variable area_batches = {{ batches }};
    {% for batch in range(batches) %}
        set variable area_batch = {{ batch }};
        {{ 'create or replace table ' ~ this ~ ' as' if loop.first else 'insert into ' ~ this }} (
            {{ compiled_code }}
        );
    {% endfor %}
    reset variable area_batches
{% endmacro %}
