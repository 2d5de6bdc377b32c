{{ config(materialized='view') }}

{% for measure, figures in [("'population'", ref('stg_account_stocks')), ('flow', ref('stg_account_flows'))] %}
    select
        source,
        {{ measure }} as measure,
        year,
        area_code,
        sex,
        age,
        people,
        standard_error
    from {{ figures }}
    {{ 'union all' if not loop.last }}
{% endfor %}
