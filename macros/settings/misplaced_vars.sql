{#- Vars that dbt would ignore in silence: misspelt, or under a heading that these models do not see. A user's own vars
    are left alone, unless one is close to a setting and no model reads it. -#}
{% macro misplaced_vars(names) %}
    {% set declared, given = adapter.config.vars.to_dict(), invocation_args_dict.get('vars', {}) %}
    {% set ours = declared.get('popwarehouse') or {} %}
    {% set problems = [] %}
    {% for name in (declared | list + ours | list + given | list) | unique(case_sensitive=true) if name not in names %}
        {% set nearest = popwarehouse.nearest_name(name, names) %}
        {% if (nearest or name in ours) and not popwarehouse.is_read_by_a_model(name) %}
            {% do problems.append('There is no var ' ~ name ~ ('; did you mean ' ~ nearest ~ '?' if nearest else '.')) %}
        {% endif %}
    {% endfor %}
    {% for vars, is_declared in ((declared, true), (given, false)) %}
        {% for heading, inner in vars.items() if inner is mapping and not (is_declared and heading == 'popwarehouse') %}
            {% if heading == adapter.config.project_name or popwarehouse.nearest_name(heading, ['popwarehouse']) %}
                {% for name in inner if name in names and not (is_declared and popwarehouse.is_read_by_a_model(name)) %}
                    {% do problems.append('The var ' ~ name ~ ' has no effect under ' ~ heading ~ '; put it directly under vars.') %}
                {% endfor %}
            {% endif %}
        {% endfor %}
    {% endfor %}
    {% do return(problems) %}
{% endmacro %}


{% macro nearest_name(given, names) %}
    {% set query %}
        select name
        from (select name, damerau_levenshtein(name, lower({{ popwarehouse.quoted(given) }})) as edits from unnest({{ names }}) as names (name))
        where edits <= least(3, length(name) // 4)
        order by edits, name
    {% endset %}
    {% do return(run_query(query).rows | map('first') | first | default(none)) %}
{% endmacro %}


{% macro is_read_by_a_model(name) %}
    {% set call = modules.re.compile('var[(]\\s*[\'"]' ~ modules.re.escape(name | string) ~ '[\'"]') %}
    {% for node in graph.nodes.values() if call.search(node.get('raw_code') or '') %}
        {% do return(true) %}
    {% endfor %}
    {% do return(false) %}
{% endmacro %}
