-- The share aged 65 and over in each top area's direct parts, at each mid-year.
select
    periods.calendar_year,
    areas.area_name,
    sum(estimates.population) filter (where estimates.age_from >= 65) / sum(estimates.population) as share
from {{ ref('population_estimates') }} as estimates
inner join {{ ref('areas') }} as areas on estimates.area_code = areas.area_code
inner join {{ ref('periods') }} as periods on estimates.quarter_end = periods.period_end
where areas.level = 1 and month(estimates.quarter_end) = 6
group by periods.calendar_year, areas.area_name
order by periods.calendar_year, areas.area_name
