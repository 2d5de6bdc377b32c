select
    area_code,
    area_label as area,
    level,
    lowest_area,
    year(period_end) as mid_year,
    status,
    population,
    lower_95,
    upper_95,
    round(change_percent, 1) as change_percent,
    round(median_age, 1) as median_age,
    is_suppressed
from mid_years
semi join inside using (area_code)
inner join sheet_areas using (area_code)
where not is_small and period_end = (select age_day from focus)
order by lowest_area, level, area_label
