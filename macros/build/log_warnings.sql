{#- A post-hook for a subject's notes, so that nobody has to query them to learn of a problem. -#}
{% macro log_warnings(text='message') %}
    {% if execute and flags.WHICH in ('build', 'run') %}
        {% for row in run_query("select " ~ text ~ " from " ~ this ~ " where severity = 'warning' order by all") %}
            {% do log('Warning: ' ~ row[0], info=true) %}
        {% endfor %}
    {% endif %}
{% endmacro %}
