{#- A var's value, checked against its rule. Only checked values ever reach SQL. -#}
{% macro setting(name) %}
    {% set problem = popwarehouse.setting_problem(name) %}
    {% if problem %}
        {% do exceptions.raise_compiler_error(problem) %}
    {% endif %}
    {% set value = var(name, none) %}
    {% set kind = popwarehouse.setting_rules()[name].kind %}
    {% if value is none %}
        {% do return(none) %}
    {% elif kind == 'quarter' %}
        {% do return("last_day(make_date(" ~ value[:4] ~ ", 3 * " ~ value[-1] ~ ", 1))") %}
    {% elif kind == 'areas' %}
        {% do return(([value] if value is string or value is integer else value) | map('string') | list) %}
    {% elif kind == 'month' %}
        {% do return("date '" ~ value ~ "-01'") %}
    {% elif kind == 'date' %}
        {% do return("date '" ~ value ~ "'") %}
    {% endif %}
    {% do return(value) %}
{% endmacro %}


{% macro setting_problem(name) %}
    {% set rule = popwarehouse.setting_rules().get(name) or popwarehouse.warehouse_rules()[name] %}
    {% set value = var(name, none) %}
    {% if value is none and rule.get('optional') %}
        {% do return(none) %}
    {% endif %}
    {% set is_number = value is number and value is not boolean %}
    {% set patterns = {
        'quarter': ['(18|19|20|21)[0-9]{2}-Q[1-4]', 'a quarter such as 2021-Q2'],
        'month': ['(18|19|20|21)[0-9]{2}-(0[1-9]|1[0-2])', 'a month such as 2019-12'],
        'date': ['(18|19|20|21)[0-9]{2}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])', 'a date such as 2023-06-30'],
        'name': ['[A-Za-z0-9_-]+', 'a name of letters, digits, hyphens and underscores']
    } %}
    {% if rule.kind == 'choice' %}
        {% set is_sound, expected = value in rule.choices, 'one of ' ~ rule.choices | join(', ') %}
    {% elif rule.kind == 'choices' %}
        {% set is_sound = value is sequence and value | select('in', rule.choices) | unique | list == value %}
        {% set expected = 'a list of any of [' ~ rule.choices | join(', ') ~ ']' %}
    {% elif rule.kind == 'boolean' %}
        {% set is_sound, expected = value is boolean, 'true or false' %}
    {% elif rule.kind == 'path' %}
        {% set is_sound, expected = value is string or value is integer, 'the path of a folder' %}
    {% elif rule.kind in ('number', 'integer') %}
        {% set is_sound = is_number and rule.low <= value <= rule.high and (rule.kind == 'number' or value is integer) %}
        {% set expected = ('a number' if rule.kind == 'number' else 'a whole number')
            ~ ' from ' ~ rule.low ~ ' to ' ~ rule.high %}
    {% elif rule.kind == 'names' %}
        {% set is_sound = value is sequence and value | select('string') | list == value
            and modules.re.fullmatch('[A-Za-z0-9_]*', value | join) %}
        {% set expected = 'a list of names such as [first, second]' %}
    {% elif rule.kind == 'areas' %}
        {% set items = value if value is sequence and value is not string and value is not mapping else [value] %}
        {% set is_sound = not items | reject('string') | reject('integer') | list %}
        {% set expected = 'a code or a name, or a list of them such as [E09000033, "Bristol, City of"]' %}
    {% elif rule.kind == 'age_bounds' %}
        {% set is_sound = value is sequence and value | select('integer') | unique | sort == value
            and value[:1] == [0] and value[-1] <= 125 %}
        {% set expected = 'a rising list of ages that starts at 0, such as [0, 16, 65]' %}
    {% elif rule.kind == 'yields' %}
        {% set sound, ages = [], [] %}
        {% for band, people in (value.items() if value is mapping else []) %}
            {% set ends = modules.re.fullmatch('([0-9]{1,2})-([0-9]{1,2})', band | string) %}
            {% set own = range(ends.group(1) | int, ends.group(2) | int + 1) | list if ends else [] %}
            {% do sound.append(own != [] and people is number and people is not boolean and people >= 0) %}
            {% do ages.extend(own) %}
        {% endfor %}
        {% set is_sound = sound and false not in sound and ages | unique | list == ages
            and var('people_per_dwelling', none) is number and value.values() | sum <= var('people_per_dwelling') + 1e-9 %}
        {% set expected = 'people per dwelling in bands of ages that do not overlap, such as {0-4: 0.3, 5-10: 0.25}, '
            ~ 'and no more in all than people_per_dwelling' %}
    {% elif rule.kind == 'weights' %}
        {% set sound = [] %}
        {% for key, weight in (value.items() if value is mapping else []) %}
            {% do sound.append(
                modules.re.fullmatch('\\w+', key | string) is not none and weight is number and weight is not boolean
                and 0 <= weight <= 1
            ) %}
        {% endfor %}
        {% set is_sound = sound and false not in sound %}
        {% set expected = 'names in lower case, each with a weight from 0 to 1, such as {gp_register: 0.5}' %}
    {% elif rule.kind == 'fractions' %}
        {% set sound = [] %}
        {% for item in (value if value is sequence and value is not string and value is not mapping else []) %}
            {% set parts = modules.re.fullmatch('([0-9]+(?:[.][0-9]+)?)(?:/([1-9][0-9]*))?', item | string) %}
            {% do sound.append(parts is not none and parts.group(1) | float <= (parts.group(2) or 1) | float) %}
        {% endfor %}
        {% set is_sound, expected = sound and false not in sound, 'a list of fractions from 0 to 1, such as [0, 1, 5/6]' %}
    {% else %}
        {% set pattern, expected = patterns[rule.kind] %}
        {% set is_sound = value is not none and modules.re.fullmatch(pattern, value | string) %}
    {% endif %}
    {% set found = 'is empty, missing or misspelt' if value is none else 'is "' ~ value ~ '"' %}
    {% do return(none if is_sound else 'The var ' ~ name ~ ' ' ~ found ~ '; expected ' ~ expected ~ '.') %}
{% endmacro %}
