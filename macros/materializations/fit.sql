{#-
    A Python model's table. When the model has nothing to work on, the table is made empty from the columns in its YAML,
    so that no fit is called and no library is loaded.
-#}
{% materialization fit, adapter='duckdb', supported_languages=['python'] %}
    {% set table, existing = this.incorporate(type='table'), load_cached_relation(this) %}
    {% set data = ref(config.get('meta')['rows_from']) %}
    {{ run_hooks(pre_hooks, inside_transaction=false) }}
    {{ run_hooks(pre_hooks, inside_transaction=true) }}
    {% if run_query('select 1 from ' ~ data ~ ' limit 1').rows %}
        {% set draft = make_intermediate_relation(table) %}
        {% do drop_relation_if_exists(load_cached_relation(draft)) %}
        {% call statement('main', language='python') -%}
            {{- create_table_as(false, draft, compiled_code, 'python') }}
        {%- endcall %}
        {% do drop_relation_if_exists(existing) %}
        {% do adapter.rename_relation(draft, table) %}
    {% else %}
        {% call statement('main') %}{{ popwarehouse.empty_table(model) }}{% endcall %}
    {% endif %}
    {{ run_hooks(post_hooks, inside_transaction=true) }}
    {% do adapter.commit() %}
    {{ run_hooks(post_hooks, inside_transaction=false) }}
    {% do return({'relations': [table]}) %}
{% endmaterialization %}
