with measures as (
    select
        'indicator_step' as check_name,
        area_code,
        {{ mid_year('year') }} as period_end,
        indicator || if(is_of_everyone, '', format(', {} aged {} to {}', sex, age_from, age_to)) as breakdown,
        jump as value,
        count as size
    from {{ ref('int_indicator_changes') }}
    where year > census_year
    union all by name
    select
        'indicated_gap' as check_name,
        area_code,
        {{ mid_year('year') }} as period_end,
        indicated_population / official_population - 1 as value,
        official_population as size,
        (lower_95 - indicated_population) / official_population as lowest_seen,
        (upper_95 - indicated_population) / official_population as highest_seen
    from {{ ref('int_indicated_totals') }}
    where is_lowest_area and official_population > 0
    qualify year = max(year) over (partition by area_code)
)

{{ findings('measures') }}
