{% for dimension, basis in [('reason', 'reason'), ('sex', 'sex'), ('age_group', 'age'), ('area_code', 'area')] %}
    select
        period_end,
        direction,
        nationality,
        '{{ dimension }}' as dimension,
        {{ dimension }} as category,
        {{ stable_sum('people') }} as people,
        {{ basis }}_basis as basis,
        data_origin
    from {{ ref('migration_breakdown') }}
    group by all
    {{ 'union all' if not loop.last }}
{% endfor %}
