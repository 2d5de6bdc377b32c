select
    scenario,
    direction,
    nationality,
    indicator,
    form,
    first_month,
    last_month,
    loading,
    loading_error,
    own_shock,
    own_shock_error,
    source_file,
    source_line
from {{ source('inputs', 'ssm_links') }}
