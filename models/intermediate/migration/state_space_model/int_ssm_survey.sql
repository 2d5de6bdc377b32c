{% set nominal_relative_error = 0.1 %}

with outliers as (
    select * from {{ ref('stg_ssm_outliers') }}
    where treatment = 'missing' and indicator is null
    union all by name
    select * from {{ ref('built_in_ssm_outliers') }}
)

select
    scenarios.scenario,
    survey.direction,
    {{ group_name('survey.nationality') }} as nationality,
    survey.month,
    case
        when survey.estimate > 0 then survey.estimate
        else error(
                {{ at_source('survey') }}
                || 'the estimate is 0, which has no logarithm. Leave it blank, or pool the group with another'
            )
    end as estimate,
    -- Without standard errors, or with nothing but zeros, one constant serves, and its size is estimated.
    survey.standard_error is not null and max(survey.standard_error) over (
        partition by scenarios.scenario, survey.direction, survey.nationality
    ) > 0 as has_standard_error,
    if(has_standard_error, survey.standard_error / survey.estimate, {{ nominal_relative_error }}) as relative_error
from {{ ref('stg_ips_monthly') }} as survey
cross join {{ ref('int_ssm_scenarios') }} as scenarios
anti join outliers
    on scenarios.scenario = outliers.scenario
    and survey.direction = coalesce(outliers.direction, survey.direction)
    and survey.nationality = coalesce(outliers.nationality, survey.nationality)
    and survey.month between outliers.first_month and coalesce(outliers.last_month, outliers.first_month)
where survey.estimate is not null
