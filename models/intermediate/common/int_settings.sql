{% for name in setting_rules() %}
    select
        '{{ name }}' as setting,
        {{ quoted(tojson(var(name, none) | string if setting_rules()[name].kind == 'date' and var(name, none) else var(name, none))) }}
            as value
    {{ 'union all' if not loop.last }}
{% endfor %}
