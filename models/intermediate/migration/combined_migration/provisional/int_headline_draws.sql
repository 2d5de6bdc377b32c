{{ config(materialized='view') }}

{% for draws, is_chosen in [
    (ref('int_migration_month_draws'), "months.method in ('border', 'classifier', 'rapid', 'survey')"),
    (ref('int_ssm_draws'), "months.method = 'model' and " ~ is_published_scenario('scenario')),
    (ref('int_published_draws'), "months.method = 'published'")
] %}
    select
        nationality,
        direction,
        month,
        draw,
        estimate
    from {{ draws }}
    inner join {{ ref('int_headline_months') }} as months using (nationality, direction, month)
    where {{ is_chosen }}
    {{ 'union all' if not loop.last }}
{% endfor %}
