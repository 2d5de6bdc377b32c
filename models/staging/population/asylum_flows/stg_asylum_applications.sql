select
    quarter as quarter_end,
    applications,
    dependants,
    removals_within_year,
    departures_after_year,
    case when status = 'provisional' then 'provisional' else 'observed' end as status,
    source_file,
    source_line
from {{ source('inputs', 'asylum_applications') }}
