with periods as (
    select
        members.scenario,
        {{ members_period() }},
        bool_and(months.is_published) as is_published,
        bool_or(months.is_in_shock) as is_in_shock,
        {{ stable_sum('members.sign * months.estimate') }} as estimate,
        {{ complete_sum('members.sign * months.survey_estimate') }} as survey_estimate,
        {{ weakest_status('months.status') }} as status,
        -- The paper's formula serves one group in one month. Sums need joint paths.
        case when count(*) = 1 and {{ setting('ssm_intervals') == 'plug_in' }} then max(months.log_standard_error) end
            as plug_in_error
    from {{ joined_to_members(ref('int_ssm_period_members'), ref('int_ssm_months')) }}
    where members.scenario = months.scenario
    group by members.scenario, {{ members_period() }}
)

select
    periods.* exclude (plug_in_error),
    coalesce(periods.estimate * exp(-1.96 * periods.plug_in_error), intervals.lower_95) as lower_95,
    coalesce(periods.estimate * exp(1.96 * periods.plug_in_error), intervals.upper_95) as upper_95,
    intervals.standard_error
from periods
inner join {{ ref('int_ssm_intervals') }} as intervals using (scenario, period_type, period_end, direction, nationality)
