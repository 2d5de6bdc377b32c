with periods as (
    select distinct period_end from {{ ref('stg_lfs_responses') }}
    anti join {{ ref('stg_lfs_controls') }} using (period_end)
),

sums as (
    select
        periods.period_end,
        'Controls for ' || strftime(periods.period_end, '%Y-%m') || ' are not in lfs_controls, and cannot be derived: '
            as preamble,
        {{ stable_sum("case when margins.margin = 'area' then margins.amount end") }} as by_age,
        case
            when count(margins.amount) filter (where margins.margin = 'country of birth') = 3
                then {{ stable_sum("case when margins.margin = 'country of birth' then margins.amount end") }}
        end as by_birth,
        coalesce(max(margins.amount) filter (where margins.margin = 'other ages'), 0) as other_ages,
        -- Children's birthplaces are not those of adults, so figures for all ages cannot weight a survey of some.
        coalesce(other_ages > 0 and by_birth > by_age + other_ages / 2, false) as skips_birth
    from periods
    left join {{ ref('int_lfs_margins') }} as margins using (period_end)
    group by periods.period_end
),

totals as (
    select
        period_end,
        skips_birth,
        case
            when by_age is null
                then error(preamble || 'the quarterly population does not cover both ends of that quarter')
            when skips_birth then by_age
            when by_birth is null and (
                    {{ setting('lfs_control_total') == 'rti' }}
                    or exists (select 1 from {{ ref('stg_population_by_birth') }})
                )
                then error(
                        preamble
                        || 'the population by country of birth is incomplete. It needs population_by_birth for that '
                        || 'month of an earlier year, then rti_employees and natural_change for each year since'
                    )
            when abs(by_birth / by_age - 1) > 0.1
                then error(
                        preamble || 'the quarterly population is ' || round(by_age) || ' and that by country of '
                        || 'birth is ' || round(by_birth) || '. They must cover the same areas, in the same units'
                    )
            else {{ 'by_birth' if setting('lfs_control_total') == 'rti' else 'by_age' }}
        end as total
    from sums
)

select
    margins.* exclude (amount),
    totals.total * {{ share_of('margins.amount', 'totals.period_end, margins.margin') }} as total,
    case
        when margins.margin <> 'tenure'
            then totals.total / {{ stable_sum('margins.amount', 'partition by totals.period_end, margins.margin') }}
    end as reconciliation_factor
from totals
left join {{ ref('int_lfs_margins') }} as margins
    on totals.period_end = margins.period_end
    and margins.margin <> 'other ages'
    and not (margins.margin = 'country of birth' and totals.skips_birth)
