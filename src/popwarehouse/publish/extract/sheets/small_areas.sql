{% set by_age = by_age | default(true) -%}
with figures as (
    select * exclude (area_name) from sheet_denominators
    semi join inside using (area_code)
    semi join small_codes using (area_code)
    where period_type = 'mid_year' and sex = 'persons' and {{ 'not' if by_age }} is_total
        and period_end <= (select latest_day from focus)
    window series as (partition by area_code)
    -- Areas that a census has replaced stop early, and would count their people again.
    qualify max(period_end) over series = max(period_end) over () and period_end in (
            max(period_end) over series,
            max(if(status_in_words(status, basis, true) = 'Official', period_end, null)) over series
        )
)

select
    area_type,
    area_code,
    area_label as area,
    if(area_type = 'Ward', null, ward_name) as ward,
    deprivation_decile as national_deprivation_decile,
    year(period_end) as mid_year,
    {% if by_age %}
        band as age_band,
    {% endif %}
    status_in_words(status, basis, is_total) as status,
    population,
    lower_95,
    upper_95,
    is_suppressed
from figures
inner join dim_area using (area_code)
order by
    period_end, area_type <> 'Ward', area_type like '%SOA', area_type,
    length(area_code), area_code, age_from, age_to, band
