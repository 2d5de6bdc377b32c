{{ config(post_hook='{{ popwarehouse.log_warnings() }}') }}

with periods as (
    select
        period_end,
        strftime(period_end, '%Y-%m') as period,
        count(country_of_birth) > 0 as has_birth,
        count(tenure) > 0 as has_tenure,
        max(control_source) as control_source
    from {{ ref('int_lfs_controls') }}
    group by period_end
),

payroll_months as (
    select
        month,
        lag(month) over (order by month) as previous_month,
        coalesce(counts, 'people') <> lag(coalesce(counts, 'people')) over (order by month) as changes_unit
    from {{ ref('stg_rti_employees') }}
    group by month, counts
),

notes (severity, topic, message) as (
    select distinct
        'warning',
        'payrolls',
        'rti_employees counts jobs, not people, so a change in second jobs reads as a change in population'
    from {{ ref('stg_rti_employees') }}
    where counts = 'jobs'
    union all
    select
        'warning',
        'payrolls',
        'rti_employees breaks between ' || strftime(previous_month, '%Y-%m') || ' and ' || strftime(month, '%Y-%m')
        || case when changes_unit then ', where one side counts jobs and the other people' else '' end
        || ', so periods that need what it lacks have no payroll growth'
    from payroll_months
    where changes_unit or month > previous_month + interval 1 month
    union all
    select
        'warning',
        'payrolls',
        'rti_employees does not hold the 15 months to rti_base_period, so there are no growth adjustments'
    from {{ ref('stg_rti_employees') }}
    having count(*) > 0 and not exists (
            select 1 from {{ ref('labour_rti_growth') }}
            where growth_adjustment is not null
        )
    union all
    select
        'warning',
        'natural change',
        'natural change is unknown for ' || count(distinct period_end) || ' periods from '
        || strftime(min(period_end), '%Y-%m') || ', so their UK-born and total populations are blank'
    from {{ ref('labour_population_by_birth') }}
    where basis = 'no_natural_change'
    having count(*) > 0
    union all
    select distinct
        'warning',
        'evaluation',
        'there is no evaluation, because no known population follows a base period with known and payroll growth'
    from {{ ref('stg_net_migration_by_birth') }}
    where not exists (select 1 from {{ ref('labour_rti_deviations') }})
    union all
    select
        'info',
        'assumptions',
        count(*) filter (where breaks_direction or breaks_magnitude) || ' of ' || count(*)
        || ' national comparisons break an assumption of the payroll model; see labour_rti_assumptions'
    from {{ ref('labour_rti_assumptions') }}
    where area_code = 'all' and estimator = '{{ setting("rti_estimator") }}'
    having count(*) > 0
    union all
    select
        'warning',
        'missing answers',
        count(*) || ' people in ' || strftime(period_end, '%Y-%m') || ' lack ' || lacks
        || ', so they get no weight and others stand for them'
    from {{ ref('int_lfs_sample') }}
    where lacks is not null
    group by period_end, lacks
    union all
    select
        'warning',
        'controls',
        'the derived controls for ' || period || ' leave out ' || concat_ws(
            ' and ',
            case when not has_birth then 'country of birth (no population_by_birth)' end,
            case when not has_tenure then 'tenure (no tenure_shares)' end
        )
    from periods
    where control_source = 'derived' and not (has_birth and has_tenure)
    union all
    select
        'info',
        'non-response',
        period || ' has no issued sample, so its weights have no non-response adjustment'
    from periods
    where period_end not in (select period_end from {{ ref('stg_lfs_issued_sample') }})
    union all
    select
        'warning',
        'weights',
        count(*) || ' weights in ' || strftime(period_end, '%Y-%m') || ' are negative; raking or logit avoids that'
    from {{ ref('int_lfs_weights') }}
    where weight < 0
    group by period_end
    union all
    select
        'warning',
        'controls',
        count(*) || ' people in ' || strftime(period_end, '%Y-%m') || ' belong to no control'
    from {{ ref('int_lfs_weights') }}
    anti join {{ ref('int_lfs_control_members') }} using (period_end, person_number)
    group by period_end
)

select
    severity,
    topic,
    message,
    {{ data_origin() }} as data_origin
from notes
