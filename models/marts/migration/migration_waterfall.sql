{% set steps = migration_steps() %}
{% set key = 'period_end, direction, nationality' %}

with years as (
    select * from {{ ref('int_migration_periods') }}
    where period_type = 'year'
),

draws as (
    {{ migration_periods(
        ref('int_migration_month_draws'), sums=steps + ['estimate'], by=['draw'], period_types=['year']
    ) }}
),

-- The steps add up to the estimate, so their covariances with it add up to its variance.
covariances as (
    select
        {{ key }},
        {% for step in steps + ['estimate'] %}
            {{ covariance('draws.' ~ step ~ ' - years.' ~ step, 'draws.estimate - years.estimate') }}
                as {{ step }}{{ ',' if not loop.last }}
        {% endfor %}
    from draws
    inner join years using ({{ key }})
    group by {{ key }}
),

steps as (
    select
        {{ key }},
        unnest({{ steps }}) as step,
        unnest(range(1, {{ steps | length + 1 }})) as step_order,
        unnest([years.{{ steps | join(', years.') }}]) as people,
        unnest([covariances.{{ steps | join(', covariances.') }}])
        / case when covariances.estimate > 1e-9 then covariances.estimate end as share_of_variance,
        years.estimate
    from years
    inner join covariances using ({{ key }})
)

select
    {{ key }},
    step_order,
    step,
    people,
    {{ stable_sum('people', 'partition by ' ~ key ~ ' order by step_order') }} as running_total,
    estimate,
    share_of_variance,
    {{ data_origin() }} as data_origin
from steps
