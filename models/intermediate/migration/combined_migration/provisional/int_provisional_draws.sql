with predictions as (
    select * from {{ ref('int_provisional_predictions') }}
),

by_rule as (
    select
        nationality,
        direction,
        month,
        sum(base) filter (where rule = 'migrant') as by_rule,
        sum(base) filter (where rule = 'open') as open_cases
    from {{ ref('int_record_cases') }}
    where events is null
    group by nationality, direction, month
),

-- An extract in mid-month splits the final year's first month, which is then left to the ratio adjustment.
trained as (
    select distinct
        nationality,
        direction,
        (
            select max({{ month_of('year_before') }} + interval 1 month) from {{ ref('int_record_cases') }}
        ) as first_whole_month
    from predictions
),

months as (
    select
        nationality,
        direction,
        {{ months_from('trained.first_whole_month', 'last_month') }} as month
    from {{ ref('int_migration_sources') }}
    inner join trained using (nationality)
)

select
    nationality,
    direction,
    month,
    draw,
    coalesce(by_rule.open_cases, 0) as open_cases,
    coalesce(by_rule.by_rule, 0) as by_rule,
    greatest(coalesce(predictions.people, 0) + ratios.missed_crossings, 0) + ratios.unrecorded as by_model
from months
inner join {{ ref('int_migration_month_draws') }} as ratios using (nationality, direction, month)
left join by_rule using (nationality, direction, month)
left join predictions using (nationality, direction, month, draw)
