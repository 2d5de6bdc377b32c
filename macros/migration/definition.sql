{#-
    What makes a migrant long-term. `months` must be spent here, within `window` months. Where `days` is set, trips
    abroad do not count towards them. RAPID sees only `weeks` a year, by the rules in `categories`. By presence, a move
    needs `most` of the next `span` days on the other side. 198 is clear of half, so a six-month season is not a move.
-#}
{% macro migration_definition() %}
    {% do return({
        'un_12_months': {'months': 12, 'window': 12, 'days': none, 'most': 198, 'span': 365, 'weeks': 52, 'categories': [1, 2, 3, 4]},
        '12_in_16': {'months': 12, 'window': 16, 'days': 365, 'most': 365, 'span': 487, 'weeks': 52, 'categories': [1, 2]},
        'majority_of_year': {'months': 6, 'window': 12, 'days': 183, 'most': 183, 'span': 365, 'weeks': 27, 'categories': [1, 2, 3, 4]},
    }[popwarehouse.setting('migration_definition')]) %}
{% endmacro %}


{#- The first rule that holds, given weeks in the registration year and the next two. Null if none does. -#}
{% macro rapid_category(w0, w1, w2, weeks_before_registration, weeks_to_year_end) -%}
    {%- set definition = popwarehouse.migration_definition() -%}
    {%- set rules = {
        1: w0 ~ ' + ' ~ w1 ~ ' >= ' ~ definition.weeks,
        2: weeks_before_registration ~ ' + ' ~ w0 ~ ' + ' ~ w1 ~ ' >= ' ~ definition.weeks,
        3: w1 ~ ' > 0 and ' ~ w2 ~ ' > 0',
        4: w1 ~ ' > 0 and ' ~ weeks_to_year_end ~ ' + ' ~ w1 ~ ' >= ' ~ definition.weeks,
    } -%}
    case {% for category in definition.categories %} when {{ rules[category] }} then {{ category }} {% endfor %} end
{%- endmacro %}


{#- The first tax year by whose end the data showed a category. -#}
{% macro rapid_classified_year(first_year, w0, w1, w2, before='0', to_year_end='0') -%}
    case
        when {{ popwarehouse.rapid_category(w0, '0', '0', before, to_year_end) }} is not null then {{ first_year }}
        when {{ popwarehouse.rapid_category(w0, w1, '0', before, to_year_end) }} is not null then {{ first_year }} + 1
        when {{ popwarehouse.rapid_category(w0, w1, w2, before, to_year_end) }} is not null then {{ first_year }} + 2
    end
{%- endmacro %}


{#- A long-term stay ends in its last active year, once a later year has shown no activity. A death is no departure. -#}
{% macro rapid_departure_year(is_long_term) -%}
    case when {{ is_long_term }} and last_active_year < latest_year and has_died is not true
        then greatest(last_active_year, earliest_departure) end
{%- endmacro %}


{#- The lower bound of an adult's age group. RAPID has no children. -#}
{% macro adult_age_group(age) -%}
    {{ popwarehouse.age_group_from(age, [16] + popwarehouse.setting('migration_age_groups') | select('gt', 16) | list) }}
{%- endmacro %}
