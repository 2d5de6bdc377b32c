select
    tax_year_ending,
    direction,
    children,
    adults,
    children_standard_error,
    adults_standard_error,
    source_file,
    source_line
from {{ source('inputs', 'ips_ages') }}
