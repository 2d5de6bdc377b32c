with lines as (
    select
        area_code,
        measure,
        scenario,
        min(year) as first_year,
        list(round(value)::bigint order by year) as figures,
        list(round(lower_95)::bigint order by year) filter (where scenario = 'principal') as lower_95,
        list(round(upper_95)::bigint order by year) filter (where scenario = 'principal') as upper_95,
        arg_max([change_from_growth, change_from_ageing, change_from_rates], year) as causes
    from derived_forecasts
    semi join report_areas using (area_code)
    group by area_code, measure, scenario
)

select
    coalesce(to_json(list(
        json_array(area_code, measure, scenario, first_year, figures, lower_95, upper_95, causes)
        order by area_code, measure <> 'households', measure, scenario <> 'principal', scenario
    )), '[]') as lines_json
from lines
