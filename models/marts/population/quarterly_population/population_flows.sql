select
    flows.quarter_end,
    area_code,
    areas.area_name,
    flows.flow,
    flows.component,
    flows.direction,
    flows.people,
    flows.standard_error,
    flows.balancing_adjustment,
    flows.status,
    flows.basis,
    flows.reason as override_reason,
    {{ data_origin() }} as data_origin
from {{ ref('int_rolled_flows') }} as flows
inner join {{ ref('int_areas') }} as areas using (area_code)
where flows.quarter_end <= (select estimate_to from {{ ref('int_population_horizon') }})
