{{ config(post_hook='{{ popwarehouse.log_warnings() }}') }}

with payroll_months as (
    select
        month,
        lag(month) over (order by month) as previous_month,
        coalesce(counts, 'people') <> lag(coalesce(counts, 'people')) over (order by month) as changes_unit
    from {{ ref('stg_rti_employees') }}
    group by month, counts
),

notes as (
    select distinct
        {{ warning('payrolls') }},
        'rti_employees counts jobs, not people, so a change in second jobs reads as a change in population' as cause
    from {{ ref('stg_rti_employees') }}
    where counts = 'jobs'
    union all by name
    select
        {{ warning('payrolls') }},
        'rti_employees breaks between ' || strftime(previous_month, '%Y-%m') || ' and ' || strftime(month, '%Y-%m')
        || case when changes_unit then ', where one side counts jobs and the other people' else '' end
        || ', so periods that need what it lacks have no payroll growth' as cause
    from payroll_months
    where changes_unit or month > previous_month + interval 1 month
    union all by name
    select
        {{ warning('payrolls') }},
        'rti_employees does not hold the 15 months to rti_base_period, so there are no growth adjustments' as cause
    from {{ ref('stg_rti_employees') }}
    having count(*) > 0 and not exists (
            select 1 from {{ ref('labour_rti_growth') }}
            where growth_adjustment is not null
        )
    union all by name
    select
        {{ warning('natural change') }},
        'natural change is unknown for ' || count(distinct period_end) || ' periods from '
        || strftime(min(period_end), '%Y-%m') || ', so their UK-born and total populations are blank' as cause
    from {{ ref('labour_population_by_birth') }}
    where basis = 'no_natural_change'
    having count(*) > 0
    union all by name
    select
        {{ warning('natural change') }},
        'the UK-born in ' || count(distinct period_end) || ' periods from ' || strftime(min(period_end), '%Y-%m')
        || ' to ' || strftime(max(period_end), '%Y-%m') || ' rest on extrapolated births or deaths' as cause,
        'add those years'' births and deaths, or natural_change' as advice
    from {{ ref('int_population_by_birth') }}
    where basis = 'extrapolated_natural_change'
    having count(*) > 0
    union all by name
    select
        {{ remark('population by birth') }},
        'population_by_birth has no standard_error for ' || count(distinct period_end)
        || ' periods, so the intervals take those as exact' as cause
    from {{ ref('stg_population_by_birth') }}
    where standard_error is null
    having count(*) > 0
    union all by name
    select distinct
        {{ warning('evaluation') }},
        'there is no evaluation, because no known population follows a base period with known and payroll growth'
            as cause
    from {{ ref('stg_net_migration_by_birth') }}
    where not exists (select 1 from {{ ref('labour_rti_deviations') }})
    union all by name
    select
        {{ remark('assumptions') }},
        count(*) filter (where breaks_direction or breaks_magnitude) || ' of ' || count(*)
        || ' national comparisons break an assumption of the payroll model' as cause,
        'see labour_rti_assumptions' as advice
    from {{ ref('labour_rti_assumptions') }}
    where area_code = 'all' and estimator = '{{ setting("rti_estimator") }}'
    having count(*) > 0
    union all by name
    select
        {{ warning('population by birth') }},
        'the figures from ' || strftime(min(period_end), '%Y-%m') || ' to ' || strftime(max(period_end), '%Y-%m')
        || ' are carried from population_by_birth by the trend in employment_by_birth' as cause
    from {{ ref('int_known_by_birth') }}
    where basis = 'carried'
    having count(*) > 0
)

{{ all_notes(worded('notes', has_places=false), [ref('int_survey_notes')]) }}
