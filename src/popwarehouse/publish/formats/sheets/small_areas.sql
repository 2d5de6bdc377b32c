{% set by_age = by_age | default(true) -%}
select
    level as area_type,
    area_code,
    sheet_areas.area_name,
    period_end,
    {% if by_age %}
        band as age_band,
    {% endif %}
    status,
    population,
    lower_95,
    upper_95,
    area_label,
    is_suppressed
from sheet_denominators
inner join sheet_areas using (area_code)
where is_small and period_type = 'mid_year' and sex = 'persons' and {{ 'not' if by_age }} is_total
    and period_end = (
        select coalesce(max(day) filter (where day <= latest_day), min(day))
        from (select distinct small_area_population.period_end as day from small_area_population) as days
        cross join sheet_dates
    )
order by level like '%SOA', level, length(area_code), area_code, age_from, age_to
