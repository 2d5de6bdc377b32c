-- A scenario that is only for comparison may fail without stopping the build. It then has no estimates.
with kept as (
    select
        attempts.*,
        scenarios.is_published
    from {{ ref('int_ssm_fit_attempts') }} as attempts
    inner join {{ ref('int_ssm_scenarios') }} as scenarios using (scenario)
    where scenarios.is_published or attempts.problem is null
)

{{ unless_problem('kept') }}
