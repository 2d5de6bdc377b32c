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

        'rti_base_period': {'kind': 'month'},
        'rti_estimator': {'kind': 'choice', 'choices': ['adjusted', 'unadjusted']},
        'rti_model': {'kind': 'choice', 'choices': ['regional', 'national']},
        'rti_coefficient': {'kind': 'number', 'low': 0, 'high': 1},
        'rti_use_base_ratio': {'kind': 'boolean'},
        'rti_base_growth': {'kind': 'choice', 'choices': ['population', 'net_migration']},
        'rti_evaluation_base': {'kind': 'month', 'optional': true},
        'lfs_period': {'kind': 'month', 'optional': true},
        'lfs_control_ages': {'kind': 'age_bounds'},
        'lfs_control_total': {'kind': 'choice', 'choices': ['population', 'rti']},
        'calibration_method': {'kind': 'choice', 'choices': ['raking', 'linear', 'logit']},
        'calibration_lower_bound': {'kind': 'number', 'low': 0, 'high': 0.99},
        'calibration_upper_bound': {'kind': 'number', 'low': 1.01, 'high': 1000},
        'one_weight_per_household': {'kind': 'boolean'},
        'labour_age_groups': {'kind': 'age_bounds'},

        'census_interval': {'kind': 'choice', 'choices': [5, 10]},
        'ls_base_census': {'kind': 'integer', 'low': 1800, 'high': 2200, 'optional': true},
        'ls_top_age': {'kind': 'choice', 'choices': range(50, 105, 5) | list},
        'ls_age_weights': {'kind': 'fractions'},
        'ls_latest_exits_recorded': {'kind': 'number', 'low': 0.1, 'high': 1, 'optional': true},
        'census_distribution': {'kind': 'choice', 'choices': ['undercount', 'population']},
        'apply_census_adjustment': {'kind': 'boolean'},
        'sex_ratio_step_limit': {'kind': 'number', 'low': 0, 'high': 100},
    }) %}
{% endmacro %}
