with parts as (
    select
        overrides.* exclude (area_code),
        flows.data_to,
        flows.area_code,
        flows.people,
        {{ share_of('flows.people', 'overrides.source_file, overrides.source_line') }} as share
    from {{ ref('stg_forecast_overrides') }} as overrides
    inner join {{ ref('int_population_rollup') }} as containing on overrides.area_code = containing.area_code
    inner join {{ ref('int_settled_flows') }} as flows
        on containing.part_code = flows.area_code and overrides.quarter_end = flows.quarter_end
        and overrides.component = flows.component and overrides.direction = flows.direction
    -- A back-test must not know of them, and data replace them as they replace any forecast.
    where flows.data_to = {{ all_data() }} and flows.status = 'forecast' and flows.people is not null
        and not coalesce(ends_with(flows.basis, '_assumed'), false)
    qualify count(*) over (partition by overrides.source_file, overrides.source_line) = containing.parts
)

select
    data_to,
    quarter_end,
    area_code,
    component,
    direction,
    case
        when count is not null then count * share
        when people + adjustment * share < -1e-9
            then error({{ at_source('parts') }} || 'the adjustment ' || adjustment || ' takes the forecast below zero')
        else greatest(people + adjustment * share, 0)
    end as people,
    count is not null as is_count,
    reason,
    source_file,
    source_line
from parts
