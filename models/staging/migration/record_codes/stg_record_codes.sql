select
    field,
    code,
    means,
    source_file,
    source_line
from {{ records(source('inputs', 'record_codes')) }}
