with countries as (
    select
        year,
        direction,
        nationality,
        country,
        {{ stable_sum('people') }} as records
    from {{ ref('int_breakdown_cells') }}
    where country is not null
    group by year, direction, nationality, country
    having records > 0
    qualify bool_or(country <> 'unknown') over (partition by year, direction, nationality)
)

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
    union all
{% endfor %}
select
    {{ mid_year('year') }} as period_end,
    direction,
    nationality,
    'country' as dimension,
    country as category,
    totals.people * {{ share_of('records', 'year, direction, nationality') }} as people,
    'records' as basis,
    {{ data_origin() }} as data_origin
from countries
inner join {{ ref('int_breakdown_totals') }} as totals using (year, direction, nationality)
