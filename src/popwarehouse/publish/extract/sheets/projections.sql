{% set by_age = by_age | default(true) -%}
select
    scenario,
    year as mid_year,
    {% if by_age %}
        sex,
        band as age_band,
    {% endif %}
    case basis when 'base' then 'Base' when 'nowcast' then 'Quarterly estimate' else 'Projected' end as basis,
    population,
    lower_80,
    upper_80,
    lower_95,
    upper_95,
    is_suppressed
from with_bounds('population_projection_bands')
where area_code = getvariable('area') and {{ 'not' if by_age }} (sex = 'persons' and age_from = 0 and age_to is null)
order by
    scenario <> 'principal', scenario, year, sex <> 'persons', sex,
    age_from > 0 or age_to is not null, age_from, age_to, band
