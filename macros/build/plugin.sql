{% macro input_schema() %}
    {% do return(graph.sources['source.popwarehouse.inputs.areas'].schema) %}
{% endmacro %}


{#- Calls a method of Session, in src/popwarehouse/orchestration/session.py. -#}
{% macro ask_plugin(method, arguments=[]) %}
    {% set call = [popwarehouse.input_schema(), method, tojson(arguments)] %}
    {% set query %}
        select ask_popwarehouse({% for text in call %}{{ popwarehouse.quoted(text) }}{{ ', ' if not loop.last }}{% endfor %})
    {% endset %}
    {% set reply = fromjson(run_query(query)[0][0]) %}
    {% if 'problem' in reply %}
        {% do exceptions.raise_compiler_error(reply.problem) %}
    {% endif %}
    {% do return(reply.answer) %}
{% endmacro %}
