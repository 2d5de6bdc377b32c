select
    rti_model,
    estimator,
    coefficient,
    period_end,
    area_code,
    country_of_birth,
    net_migration,
    estimated_change,
    deviation,
    relative_deviation,
    {{ data_origin() }} as data_origin
from ({{ deviations(ref('int_rti_predictions')) }})
