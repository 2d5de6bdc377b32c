{#- Runs before any model: every var is sound, and none is a misspelling that would leave a default in force. -#}
{% macro check_settings() %}
    {% set names = popwarehouse.setting_rules() | list %}
    {% set problems = [] %}
    {% for name in names %}
        {% do problems.append(popwarehouse.setting_problem(name)) %}
    {% endfor %}
    {% if execute and not problems | select | list and target.type == 'duckdb' %}
        {% set calendar = popwarehouse.setting('holiday_calendar') %}
        {% set reason = run_query("select calendar_problem('" ~ calendar ~ "')")[0][0] %}
        {% do problems.append(reason and 'The var holiday_calendar is "' ~ calendar ~ '"; ' ~ reason ~ '.') %}
        {% for given in invocation_args_dict.get('vars', {}) if given not in names %}
            {% set query %}
                select name from unnest({{ names }}) as names (name)
                where damerau_levenshtein(name, lower({{ popwarehouse.quoted(given) }})) <= least(3, length(name) // 4)
                order by name
            {% endset %}
            {% for row in run_query(query).rows[:1] %}
                {% do problems.append('There is no var ' ~ given ~ '; did you mean ' ~ row[0] ~ '?') %}
            {% endfor %}
        {% endfor %}
    {% endif %}
    {% if problems | select | list %}
        {% do exceptions.raise_compiler_error(problems | select | join('\n')) %}
    {% endif %}
{% endmacro %}
