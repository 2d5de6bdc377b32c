{#- What each var may hold. Defaults are in dbt_project.yml. -#}
{% macro setting_rules() %}
    {% do return({
        'random_seed': {'kind': 'integer', 'low': 0, 'high': 4294967295},
        'draws': {'kind': 'integer', 'low': 100, 'high': 20000},

        'migration_definition': {'kind': 'choice', 'choices': ['un_12_months', '12_in_16', 'majority_of_year']},
        'british_source': {'kind': 'choice', 'choices': ['survey', 'border']},
        'eu_source': {'kind': 'choice', 'choices': ['rapid', 'border', 'survey']},
        'non_eu_source': {'kind': 'choice', 'choices': ['border', 'rapid', 'survey']},
        'border_extract_date': {'kind': 'date', 'optional': true},
        'migration_from': {'kind': 'month', 'optional': true},
        'max_rejected_share': {'kind': 'number', 'low': 0, 'high': 1},
        'adjustment_history_years': {'kind': 'integer', 'low': 1, 'high': 10},
        'denton_method': {'kind': 'choice', 'choices': ['proportional', 'additive']},
        'migration_indicator': {'kind': 'choice', 'choices': ['survey', 'even']},
        'migration_age_groups': {'kind': 'age_bounds'},
        'ssm_scenario': {'kind': 'name'},
        'ssm_compare': {'kind': 'names'},
        'ssm_intervals': {'kind': 'choice', 'choices': ['simulated', 'plug_in']},
        'ssm_forecast_months': {'kind': 'integer', 'low': 0, 'high': 60},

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
