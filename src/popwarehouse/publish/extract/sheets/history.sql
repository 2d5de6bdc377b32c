select
    year(own.period_end) as mid_year,
    own.status,
    own.population,
    own.lower_95,
    own.upper_95,
    own.change as change_on_the_year,
    round(own.change_percent, 1) as change_percent,
    round(comparison.change_percent, 1) as comparison_area_change_percent,
    round(own.median_age, 1) as median_age,
    round(100 * own.old_age_dependency_ratio, 1) as people_aged_65_and_over_per_100_aged_16_to_64,
    case own.series_break
        when 'census_base' then 'New census'
        when 'boundary' then 'New boundary'
        else 'No'
    end as series_break,
    if(own.has_published_interval, 'As published', 'Worked out here') as whose_bounds,
    own.is_suppressed
from focus
inner join mid_years as own on focus.area_code = own.area_code
left join mid_years as comparison
    on focus.comparison_code = comparison.area_code and own.period_end = comparison.period_end
order by own.period_end
