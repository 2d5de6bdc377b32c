{% set within = within | default(true) -%}
select
    measure,
    scenario,
    {% if within %}
        area_type,
        area_code,
        area_label as area,
    {% endif %}
    year as mid_year,
    value as forecast,
    lower_95,
    upper_95,
    change as change_since_base,
    change_from_growth,
    change_from_ageing,
    change_from_rates,
    average_household_size,
    is_suppressed
from derived_forecasts
inner join dim_area using (area_code)
{% if within %}
    semi join inside using (area_code)
    semi join small_codes using (area_code)
    qualify year in (min(year) over (), min(year) over () + 1, max(year) over ()) or year % 5 = 0
{% else %}
    where area_code = getvariable('area')
{% endif %}
order by area_type like '%SOA', measure, scenario <> 'principal', scenario, area_type, area_code, year
