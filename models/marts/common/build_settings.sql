select
    setting,
    value,
    {{ data_origin() }} as data_origin
from {{ ref('int_settings') }}
