select
    cells.period_end,
    cells.sex,
    cells.age_group,
    cells.area_code,
    cells.country_of_birth,
    cells.measure,
    cells.estimate,
    -- With nobody in the sample there is no measure of the error, which is not the same as no error.
    case when cells.contributors > 0 then errors.standard_error end as standard_error,
    cells.previous_estimate,
    cells.estimate - cells.previous_estimate as revision,
    cells.contributors as respondents,
    {{ data_origin() }} as data_origin
from {{ ref('int_survey_cells') }} as cells
left join {{ ref('int_lfs_standard_errors') }} as errors using (period_end, series_id, group_id)
where cells.is_default
