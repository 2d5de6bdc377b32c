with rates as (
    select
        period_end,
        count(*) as respondents,
        {{ stable_sum("case when economic_activity = 'employed' then weight else 0 end") }} / {{ stable_sum('weight') }}
            as rate
    from {{ ref('int_lfs_weights') }}
    where youngest >= 16 and oldest <= 64 and economic_activity is not null
    group by period_end
),

measures as (
    select
        unnest(['survey_scale', 'survey_shrinkage']) as check_name,
        period_end,
        {{ stable_sum('weight') }} / unnest([count(*), {{ stable_sum('starting_weight') }}]) as value
    from {{ ref('int_lfs_weights') }}
    group by period_end
    union all by name
    select
        'employment_rate' as check_name,
        period_end,
        rate as value,
        respondents as size
    from rates
    union all by name
    select
        'employment_step' as check_name,
        period_end,
        -- Periods that are over a year apart may differ by any amount.
        case when period_end - lag(period_end) over periods <= 366 then rate - lag(rate) over periods end as value,
        respondents as size
    from rates
    window periods as (order by period_end)
)

{{ findings('measures') }}
