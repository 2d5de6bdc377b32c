{% for name, rule in setting_rules().items() %}
    {% set value = var(name, none) %}
    select
        '{{ name }}' as setting,
        {{ quoted(tojson(value | string if value and rule.kind == 'date' else value)) }} as value
    {{ 'union all' if not loop.last }}
{% endfor %}
