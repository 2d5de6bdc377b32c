with vintages as (
    select distinct
        data_to,
        area_code
    from {{ ref('int_population_quarters') }}
)

select
    row_number() over (order by data_to, area_code, periods_per_year, component, direction) as series_id,
    data_to,
    area_code,
    periods_per_year,
    flow,
    component,
    direction,
    max(period_end) filter (where period_end <= data_to) as last_period,
    max(run) filter (where period_end <= data_to) as last_run,
    count(*) filter (where period_end <= data_to) as periods
from vintages
inner join {{ ref('int_known_flows') }} using (area_code)
group by data_to, area_code, periods_per_year, flow, component, direction
