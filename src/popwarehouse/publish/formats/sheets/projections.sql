{% set by_age = by_age | default(true) -%}
with figures as (
    select * exclude (bands.area_name) from with_bounds('population_projection_bands') as bands
    inner join sheet_areas using (area_code)
    where sex = 'persons' and is_mine
),

-- Every year of every area would be too long to read or to open, so a release of many areas has only some years.
span as (
    select
        min(year) as base_year,
        max(year) as last_year,
        if(count(distinct area_code) <= 30, 1, {{ 10 if by_age else 5 }}) as step
    from figures
)

select
    area_code,
    area_name,
    level,
    scenario,
    year,
    {% if by_age %}
        band as age_band,
    {% endif %}
    basis,
    population,
    lower_95,
    upper_95,
    is_suppressed
from figures
cross join span
where ((year - base_year) % step = 0 or year = last_year)
    and {{ "scenario = 'principal' and not" if by_age }} (age_from = 0 and age_to is null)
order by scenario <> 'principal', scenario, area_code, year, age_from, age_to, band
