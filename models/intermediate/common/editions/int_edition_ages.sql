{% set cells %}
    (
        select
            edition, year, area_code, sex, least(published.age, {{ lowest_top_age() }}) as age,
            {{ stable_sum('population') }} as population, min(source_file) as source_file, min(source_line) as source_line
        from {{ ref('stg_edition_population') }} as published
        group by all
    )
{% endset %}

{{ newest_on_current_areas(cells, ['population'], ['sex', 'age']) }}
