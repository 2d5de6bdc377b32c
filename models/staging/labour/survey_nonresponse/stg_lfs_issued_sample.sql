select
    last_day(period_end) as period_end,
    household_id,
    neighbourhood_code,
    source_file,
    source_line
from {{ records(source('inputs', 'lfs_issued_sample')) }}
