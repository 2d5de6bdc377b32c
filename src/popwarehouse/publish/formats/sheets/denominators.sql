-- One country's official estimates may stop a year before another's.
with wanted as (
    select sheet_denominators.* exclude (area_name) from sheet_denominators
    inner join sheet_areas using (area_code)
    cross join sheet_dates
    where is_mine and not is_small and period_type <> 'quarter'
        and period_end <= greatest(latest_day, official_day) and (period_type = 'mid_year' or sex = 'persons')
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
