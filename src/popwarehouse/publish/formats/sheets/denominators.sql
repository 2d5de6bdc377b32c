with figures as (
    select * exclude (area_name) from sheet_denominators
    where period_type <> 'quarter' and area_code in (
            select sheet_areas.area_code from sheet_areas
            where is_mine and not is_small
        )
),

-- One country's official estimates may stop a year before another's.
wanted as (
    select figures.* from figures
    cross join sheet_dates
    where period_end <= greatest(latest_day, official_day) and (period_type = 'mid_year' or sex = 'persons')
    window series as (partition by area_code, period_type)
    qualify period_end = max(period_end) over series or (
            period_type = 'mid_year'
            and period_end in (official_day, max(if(basis = 'official', period_end, null)) over series)
        )
)

select
    area_code,
    area_name,
    level,
    period_in_words(period_type) as period,
    period_end,
    sex,
    band as age_band,
    status,
    population,
    lower_95,
    upper_95,
    is_suppressed
from wanted
inner join sheet_areas using (area_code)
order by
    period_type <> 'mid_year', period_type, period_end, area_code,
    sex <> 'persons', sex, not is_total, age_from, age_to, band
