select
    *,
    {{ data_origin() }} as data_origin
from ({{ deviation_summary(ref('int_rti_predictions'), 'rti_model, estimator, coefficient, area_level') }})
