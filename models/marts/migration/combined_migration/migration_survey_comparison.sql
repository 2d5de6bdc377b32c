with years as (
    select
        members.period_end,
        members.direction,
        members.nationality,
        {{ stable_sum('months.estimate') }} as survey_estimate,
        sqrt({{ complete_sum('pow(months.standard_error, 2)') }}) as survey_standard_error
    from {{ joined_to_members(ref('int_migration_period_members'), ref('stg_ips_monthly')) }}
    where members.period_type = 'year' and month(members.period_end) = 6 and members.direction <> 'net'
    group by members.period_end, members.direction, members.nationality
    having count(months.estimate) = 12 and members.nationality <> 'total'
),

ratios as (
    select
        years.*,
        admin.estimate as admin_estimate,
        admin.estimate / nullif(years.survey_estimate, 0) as ratio,
        pow(years.survey_standard_error / nullif(years.survey_estimate, 0), 2) as sampling_variance
    from years
    inner join {{ ref('int_migration_periods') }} as admin using (period_end, direction, nationality)
    where admin.period_type = 'year' and admin.source in ('border', 'rapid')
)

select
    period_end,
    direction,
    nationality,
    admin_estimate,
    survey_estimate,
    survey_standard_error,
    ratio,
    (admin_estimate - survey_estimate) / nullif(survey_standard_error, 0) as z_score,
    case when sampling_variance is not null then sqrt(greatest(
                {{ stable_sum('pow(ratio - 1, 2) - sampling_variance', 'partition by direction, nationality') }}
                / count(sampling_variance) over (partition by direction, nationality), 0
            ))
    end as excess_spread,
    {{ data_origin() }} as data_origin
from ratios
