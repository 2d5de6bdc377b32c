{% set cells %}
    (
        select *, {{ age_group_from('age', setting('age_groups')) }} as age_from
        from (
            select {{ all_data() }} as data_to, quarter_end, area_code, sex, age, population
            from {{ ref('int_population_by_age') }}
            union all
            select {{ mid_year('year - 1') }}, {{ mid_year('year') }}, area_code, sex, age, {{ setting('age_method') }}
            from {{ ref('int_backtest_by_age') }}
            where components = 'forecast'
        )
    )
{% endset %}

{{ age_half_widths(cells) }}
