{#- Runs before any model: every var is sound, and none is a misspelling that would leave a default in force. -#}
{% macro check_settings() %}
    {% set names = popwarehouse.setting_rules() | list + popwarehouse.warehouse_rules() | list %}
    {% set problems = [] %}
    {% for name in names %}
        {% do problems.append(popwarehouse.setting_problem(name)) %}
    {% endfor %}
    {% if execute and not problems | select | list and target.type == 'duckdb' %}
        {% set calendar = popwarehouse.setting('holiday_calendar') %}
        {% set reason = run_query("select calendar_problem('" ~ calendar ~ "')")[0][0] %}
        {% do problems.append(reason and 'The var holiday_calendar is "' ~ calendar ~ '"; ' ~ reason ~ '.') %}
    {% endif %}
    {% if execute and var('release_scope', none) == 'my_areas' and not var('my_areas', none) %}
        {% do problems.append('The var release_scope is my_areas, so name your areas in the var my_areas.') %}
    {% endif %}
    {% if execute and target.type == 'duckdb' %}
        {% do problems.extend(popwarehouse.misplaced_vars(names)) %}
    {% endif %}
    {% if var('replace_with_simulated', none) and 'replace_with_simulated' not in invocation_args_dict.get('vars', {}) and execute %}
        {% do problems.append('Give replace_with_simulated with --vars, since in dbt_project.yml it would apply to every build.') %}
    {% endif %}
    {% if problems | select | list %}
        {% do exceptions.raise_compiler_error(problems | select | join('\n')) %}
    {% endif %}
{% endmacro %}
