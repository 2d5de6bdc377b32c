select
    area_code,
    sheet_areas.area_name,
    quarter_end,
    sex,
    age_group,
    population,
    lower_95,
    upper_95,
    status,
    sheet_areas.level,
    is_suppressed
from with_bounds('population_estimates')
inner join sheet_areas using (area_code)
where is_highest and quarter_end = (select latest_day from sheet_dates)
order by area_code, sex, age_from
