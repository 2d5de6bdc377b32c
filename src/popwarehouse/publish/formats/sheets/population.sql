{% set is_latest = is_latest | default(true) -%}
with totals as (
    select
        area_code,
        period_end as quarter_end,
        lower_95,
        upper_95
    from sheet_denominators
    where period_type = 'quarter' and sex = 'persons' and is_total
    qualify row_number() over (partition by area_code, period_end order by band) = 1
)

select
    area_code,
    sheet_areas.area_name,
    quarter_end,
    status,
    {% if is_latest %}
        opening_population,
    {% endif %}
    births,
    deaths,
    net_internal_migration,
    net_international_migration,
    other_change,
    revision,
    closing_population,
    totals.lower_95,
    totals.upper_95,
    sheet_areas.level,
    sheet_areas.lowest_area,
    is_suppressed
from population_components
inner join sheet_areas using (area_code)
left join totals using (area_code, quarter_end)
{% if is_latest %}
    where is_mine and quarter_end = (select latest_day from sheet_dates)
{% else %}
    where is_highest
{% endif %}
order by area_code, quarter_end
