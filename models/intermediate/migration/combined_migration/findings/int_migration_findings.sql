with monthly as (
    select
        month,
        'ips_monthly, ' || nationality || ', ' || direction as breakdown,
        estimate as people
    from {{ ref('stg_ips_monthly') }}
    where estimate is not null
    union all
    select
        month,
        concat_ws(', ', 'border_monthly', indicator, direction) as breakdown,
        count as people
    from {{ ref('stg_border_monthly') }}
    where count is not null
),

months as (
    select
        *,
        last_day(month) as period_end,
        median(people) over (
            series range between interval 12 month preceding and interval 12 month following exclude current row
        ) as usual,
        min(people) over (series range between interval 12 month preceding and interval 1 month preceding) as lowest,
        month = max(month) over (partition by breakdown) as is_latest
    from monthly
    window series as (partition by breakdown order by month)
),

-- `years` are from whichever source or model each month is published from.
{% for name, months in {
    'years': ref('int_headline_draws') ~ ' where draw = 0', 'surveyed': ref('stg_ips_monthly')
}.items() %}
    {{ name }} as (
        select
            make_date(year(month), 12, 31) as period_end,
            nationality,
            direction,
            {{ stable_sum('estimate') }} as people
        from {{ months }}
        group by all
        having count(estimate) = 12
    ),
{% endfor %}

measures as (
    select
        'migration_units' as check_name,
        period_end,
        breakdown,
        {{ units_ratio('people', 'usual') }} as value
    from months
    union all by name
    select
        'migration_part_month' as check_name,
        period_end,
        breakdown,
        people / lowest as value,
        lowest as size
    from months
    where is_latest and lowest > 0
    union all by name
    select
        'migration_against_survey' as check_name,
        period_end,
        nationality || ', ' || direction as breakdown,
        years.people / surveyed.people as value,
        surveyed.people as size
    from years
    inner join surveyed using (period_end, nationality, direction)
    union all by name
    select
        'migration_year_step' as check_name,
        years.period_end,
        nationality || ', ' || direction as breakdown,
        years.people / earlier.people as value,
        earlier.people as size
    from years
    inner join years as earlier using (nationality, direction)
    where year(years.period_end) = year(earlier.period_end) + 1
    union all by name
    select
        'migration_balance' as check_name,
        period_end,
        nationality as breakdown,
        leaving.people / arriving.people as value,
        arriving.people as size
    from years as arriving
    inner join years as leaving using (period_end, nationality)
    where arriving.direction = 'in' and leaving.direction = 'out'
)

{{ findings('measures') }}
