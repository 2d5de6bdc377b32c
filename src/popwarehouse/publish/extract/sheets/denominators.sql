select
    period_in_words(period_type) as period,
    period_end,
    sex,
    band as age_band,
    -- Person-years are worked out here, even between two official figures.
    status_in_words(
        status,
        if(period_type in ('mid_year', 'quarter') or basis = 'projected', basis, 'mixed'),
        is_total and sex = 'persons'
    ) as status,
    population,
    lower_95,
    upper_95,
    is_suppressed
from sheet_denominators
where area_code = getvariable('area')
order by period_type <> 'mid_year', period_type, period_end, sex <> 'persons', sex, not is_total, age_from, age_to, band
