with whole_years as (
    select
        *,
        {{ year_to_june('period_end') }} as year
    from {{ ref('int_known_flows') }}
    where periods_per_year = 4
    qualify count(*) over (partition by area_code, component, direction, year) = 4
),

learnt as (
    select
        series,
        calendar_quarter,
        {{ stable_sum('people') }} as share
    from (
        select
            {{ seasonal_series('flow', 'direction') }} as series,
            quarter(period_end) as calendar_quarter,
            people
        from whole_years
        qualify year > max(year) over (partition by series) - 5
    ) as recent
    group by series, calendar_quarter
),

-- The built-in seasons are the UK's, so they serve only areas with its official codes.
defaults as (
    select
        series,
        calendar_quarter,
        case
            when codes.are_official then 'uk'
            when learnt.share is not null then 'learnt'
            else 'none'
        end as basis,
        case basis when 'uk' then built_in.share when 'learnt' then learnt.share else 1 end as share
    from {{ ref('default_seasonal_profile') }} as built_in
    cross join (
        select
            bool_or(
                regexp_full_match(area_code, {{ uk_area_pattern() }})
                or area_code in (select code from {{ ref('uk_codes') }})
            ) as are_official
        from {{ ref('int_mid_year_totals') }}
    ) as codes
    left join learnt using (series, calendar_quarter)
),

profiles as (
    select
        *,
        'supplied' as basis
    from {{ ref('stg_seasonal_profile') }}
    union all by name
    select * from defaults
    anti join {{ ref('stg_seasonal_profile') }} using (series)
)

select
    series,
    calendar_quarter,
    {{ share_of('profiles.share', 'series') }} as share,
    basis
from profiles
