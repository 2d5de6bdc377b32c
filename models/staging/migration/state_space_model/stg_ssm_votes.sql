select
    round,
    scenario,
    expert,
    vote,
    source_file,
    source_line
from {{ source('inputs', 'ssm_votes') }}
