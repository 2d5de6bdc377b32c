{#- What each var may hold. Defaults are in dbt_project.yml. -#}
{% macro setting_rules() %}
    {% do return({
        'random_seed': {'kind': 'integer', 'low': 0, 'high': 4294967295},
        'draws': {'kind': 'integer', 'low': 100, 'high': 20000},

        'estimate_to': {'kind': 'quarter', 'optional': true},
        'age_method': {'kind': 'choice', 'choices': ['smoothed', 'ons_2007']},
        'age_groups': {'kind': 'age_bounds'},
        'closed_day_adjustment': {'kind': 'boolean'},
        'holiday_calendar': {'kind': 'name'},
        'internal_migration_system': {'kind': 'choice', 'choices': ['auto', 'closed', 'open']},
        'sex_ratio_at_birth': {'kind': 'number', 'low': 80, 'high': 130},
        'asylum_departure_share': {'kind': 'number', 'low': 0, 'high': 1},
    }) %}
{% endmacro %}
