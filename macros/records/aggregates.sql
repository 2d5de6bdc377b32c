{#- The columns of each kind of aggregate, beside its source. -#}
{% macro aggregate_columns() %}
    {% do return({
        'events': [
            'first_month', 'last_month', 'month', 'direction', 'step', 'nationality', 'country', 'reason', 'sex', 'age',
            'area_code', 'people'
        ],
        'evidence': ['adjustment', 'direction', 'nationality', 'category', 'stay_years', 'year', 'month', 'base', 'events'],
        'cases': [
            'direction', 'nationality', 'year_before', 'year', 'month', 'rule', 'reason', 'whereabouts', 'weeks_abroad',
            'leave_left', 'stay_length', 'step', 'country', 'sex', 'age', 'area_code', 'base', 'events'
        ],
        'quality': ['measure', 'records'],
    }) %}
{% endmacro %}


{#- Counts mean the same only under the same format and settings. Version 0.1.0 had one border rule, and named none. -#}
{% macro aggregates_made_with(names_rule=true) -%}
    'format 1, migration_definition {{ popwarehouse.setting("migration_definition") }}, adjustment_history_years {{ popwarehouse.setting("adjustment_history_years") }}
    {{- ', border_rule ' ~ popwarehouse.setting("border_rule") if names_rule }}'
{%- endmacro %}


{#- One kind of aggregate, from the records read here and from those classified on Spark. -#}
{% macro local_and_imported(kind, local) -%}
    {%- set columns = popwarehouse.aggregate_columns()[kind] | join(', ') -%}
    {% for relation in local %}
    select source, {{ columns }} from {{ relation }}
    union all
    {% endfor %}
    select source, {{ columns }} from {{ ref('int_imported_aggregates') }} where kind = '{{ kind }}'
{%- endmacro %}


{% macro write_aggregates() -%}
    insert overwrite directory '{{ env_var("POPWAREHOUSE_AGGREGATES", "target/record_aggregates") | replace("\\", "\\\\") | replace("'", "\\'") }}'
    using parquet select /*+ repartition(1) */ * from {{ this }}
{%- endmacro %}
