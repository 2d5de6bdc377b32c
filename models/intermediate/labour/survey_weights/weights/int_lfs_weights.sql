-- The reader applies the design, so its faults must stop the weights, and their export needs its names.
-- depends_on: {{ ref('stg_survey_design') }}
select
    people.*,
    calibrated.weight
from {{ ref('int_lfs_starting_weights') }} as people
inner join ({{ unless_problem(ref('int_lfs_calibrated')) }}) as calibrated using (period_end, person_number)
